package dev.permittable.acl.spring.guard.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletResponse;

class ExceptionHandlersTest extends InLedger {
  @ParameterizedTest
  @ValueSource(strings = {"/advised/plain", "/advised/joined", "/local/plain", "/local/joined"})
  void aHandlerForEveryExceptionDoesNotSeeARefusal(String path) throws Exception {
    MockHttpServletResponse response = send("GET " + path, "{}");

    assertThat(response.getStatus()).isEqualTo(403);
    assertThat(response.getContentAsString())
        .isEqualTo(
            "{\"type\":\"about:blank\",\"title\":\"Forbidden\",\"status\":403,\"instance\":\"%s\"}",
            path);
  }

  @ParameterizedTest
  @CsvSource({
    "/named/plain, 402",
    "/named/joined, 402",
    "/advised/translated, 409",
    "/advised/status, 404",
    "/advised/bug, 500"
  })
  void anAnswerThatTheApplicationChoseStays(String path, int status) throws Exception {
    assertThat(send("GET " + path, "{}").getStatus()).isEqualTo(status);
  }
}
