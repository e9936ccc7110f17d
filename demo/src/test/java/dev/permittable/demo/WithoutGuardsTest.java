package dev.permittable.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.web.servlet.MockMvc;

/** The entities protect themselves: here no annotation on a controller has any effect. */
@SpringBootTest
@AutoConfigureMockMvc
class WithoutGuardsTest {
  @TestConfiguration
  static class NoGuards {
    @Bean
    static BeanDefinitionRegistryPostProcessor takeGuardsOff() {
      return beans ->
          Stream.of(beans.getBeanDefinitionNames())
              .filter(
                  name ->
                      name.matches(
                          "permittable(Gate|MethodGuards|GuardAudit|.*Binders|.*Argument.*|.*Body.*)"))
              .forEach(beans::removeBeanDefinition);
    }
  }

  @Autowired MockMvc mvc;
  @Autowired JdbcTemplate database;

  private int send(String who, String url) throws Exception {
    return mvc.perform(post(url).with(csrf()).with(user(who)))
        .andReturn()
        .getResponse()
        .getStatus();
  }

  private List<Object> tables() {
    return List.of(
        database.queryForList("select * from article"),
        database.queryForList("select * from comment"));
  }

  @Test
  void theGuardsAreOff() throws Exception {
    assertThat(
            mvc.perform(get("/articles/1/edit").with(user("bob")))
                .andReturn()
                .getResponse()
                .getStatus())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      bob   | /articles/2?title=Mine&body=Text
      bob   | /articles/2/delete
      bob   | /categories/1/write?title=Mine&body=Text
      bob   | /articles/1/comments?text=Hello
      troy  | /articles/2/comments?text=Hello
      troy  | /articles/2/comments/1/delete
      alice | /articles/1?title=Mine&body=Text&featured=true
      """)
  void aForbiddenWriteIsRefusedAndStoresNothing(String who, String url) throws Exception {
    List<Object> before = tables();

    assertThat(send(who, url)).isEqualTo(403);
    assertThat(tables()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      alice | /articles/1?title=Renamed&body=Text
      alice | /categories/1/write?title=New&body=Text
      bob   | /articles/2/comments?text=Hello
      ada   | /articles/3/delete
      """)
  void anAllowedWriteIsStored(String who, String url) throws Exception {
    List<Object> before = tables();

    assertThat(send(who, url)).isEqualTo(302);
    assertThat(tables()).isNotEqualTo(before);
  }
}
