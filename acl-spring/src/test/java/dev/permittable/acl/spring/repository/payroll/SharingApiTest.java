package dev.permittable.acl.spring.repository.payroll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.delete;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;

/**
 * The JSON API under a session's CSRF token, where users are enforced too. The example holds it
 * against its description.
 */
class SharingApiTest extends InPayroll {
  private static final String SHARES = "/api/acl/Review/4/shares";

  @Configuration(proxyBeanMethods = false)
  static class WithCsrf {
    @Bean
    @Order(0)
    SecurityFilterChain api(HttpSecurity http) throws Exception {
      return http.securityMatcher("/api/**").httpBasic(Customizer.withDefaults()).build();
    }
  }

  private void turnOn() {
    restart(
        List.of(WithCsrf.class),
        "--permittable.api.enabled=true",
        "--permittable.api.path=api/acl/",
        "--spring.jpa.properties.hibernate.generate_statistics=true");
    asSystem(context, (em, acl) -> acl.roles().grant("hr", "acl#manage"));
  }

  private static MockHttpServletRequestBuilder share(String name) {
    return post(SHARES)
        .contentType("application/json")
        .content("{\"route\":\"reviews#edit\",\"name\":\"" + name + "\"}");
  }

  @Test
  void itIsOffUnlessAskedFor() throws Exception {
    assertThat(send("hal", get("/permissions/openapi.json")).getStatus()).isEqualTo(404);
  }

  @Test
  void itFollowsTheApplicationsCsrfAndTakesOnlyJson() throws Exception {
    turnOn();
    assertThat(send("hal", share("ann")).getStatus()).isEqualTo(403);
    assertThat(send("hal", share("ann").contentType("text/plain").with(csrf())).getStatus())
        .isEqualTo(415);
    MockHttpServletResponse refused = send("ann", share("hal").with(csrf()));
    assertThat(refused.getContentType()).isEqualTo("application/problem+json");
    assertThat(refused.getContentAsString()).contains("NO_RIGHT");
    assertThat(read("hal", "/api/acl/Review/4/access")).contains("'holders':[]");
    assertThat(send("hal", share("Ann").with(csrf())).getStatus()).isEqualTo(204);
    assertThat(read("hal", "/api/acl/Review/4/access")).contains("'name':'ann'");
    assertThat(send("hal", delete(SHARES + "?subject=Person:1").with(csrf())).getStatus())
        .isEqualTo(204);
    assertThat(read("hal", "/api/acl/Review/4/access")).contains("'holders':[]");
    assertThat(read("hal", "/api/acl/openapi.json")).contains("'openapi':'3.1.0'");
  }

  @Test
  void aNameIsNeitherGuessedAmongTwinsNorShownIfItIsHidden() throws Exception {
    turnOn();
    asSystem(context, (em, acl) -> person(em, 9, "ANN"));
    assertThat(send("hal", share("Ann").with(csrf())).getContentAsString()).contains("letter case");
    assertThat(send("hal", share("spy").with(csrf())).getStatus()).isEqualTo(204);
    assertThat(read("hal", "/api/acl/Review/4/access")).contains("Person:3").doesNotContain("spy");
  }

  @Test
  void theRoutesOfAHundredEntitiesTakeTheStatementsOfTwo() throws Exception {
    turnOn();
    asSystem(
        context, (em, acl) -> LongStream.range(10, 110).forEach(id -> person(em, id, "p" + id)));
    Statistics statistics =
        context.getBean(EntityManagerFactory.class).unwrap(SessionFactory.class).getStatistics();
    List<Long> sent = new ArrayList<>();
    for (int count : List.of(2, 100)) {
      String[] ids =
          LongStream.range(10, 10 + count).mapToObj(String::valueOf).toArray(String[]::new);
      statistics.clear();
      assertThat(
              send(
                      "ann",
                      get("/api/acl/Person")
                          .param("id", ids)
                          .param("route", "people#edit", "acl#share"))
                  .getContentAsString()
                  .split("people#edit", -1))
          .hasSize(count + 1);
      sent.add(statistics.getPrepareStatementCount());
    }
    assertThat(sent.get(1)).isPositive().isEqualTo(sent.get(0));
  }
}
