package dev.permittable.acl.spring.repository.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.delete;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;

import dev.permittable.acl.spring.sample.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;

class RestrictedRestTest extends InArchive {
  private MockHttpServletResponse send(MockHttpServletRequestBuilder request) throws Exception {
    return Samples.browser(CONTEXT).perform(request.with(user("ann"))).andReturn().getResponse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/articles",
        "/articles/search/findByTitleContaining?text=Title",
        "/boxes/1/articles"
      })
  void listsHoldOnlyVisibleRows(String path) throws Exception {
    assertThat(send(get(path)).getContentAsString())
        .contains("Title 1", "Title 3", "Title 5")
        .doesNotContain("Title 2", "Title 4", "Title 6");
  }

  @ParameterizedTest
  @CsvSource({
    "/articles/1, 200", "/articles/2, 404", "/articles/2/box, 404", "/articles/3/box, 200",
    "/articles/3/source, 404", "/boxes/1/top, 404", "/boxes/1/articles/2, 404",
        "/boxes/1/articles/3, 200"
  })
  void aHiddenRowIsNotFoundByAnyPath(String path, int status) throws Exception {
    assertThat(send(get(path)).getStatus()).isEqualTo(status);
  }

  @Test
  void aListOfUrisIsRefused() throws Exception {
    MockHttpServletResponse answer = send(get("/boxes/1/articles").accept("text/uri-list"));

    assertThat(answer.getStatus()).isEqualTo(406);
    assertThat(answer.getContentAsString()).doesNotContain("articles/2");
  }

  @Test
  void aHiddenRowIsNeitherReplacedNorDeleted() throws Exception {
    assertThat(
            send(put("/articles/6")
                    .contentType(MediaType.APPLICATION_JSON)
                    .content("{\"title\":\"Mine\"}"))
                .getStatus())
        .isEqualTo(403);
    assertThat(send(delete("/articles/6")).getStatus()).isEqualTo(404);
    assertThat(storedTitles()).contains("Title 6");
  }
}
