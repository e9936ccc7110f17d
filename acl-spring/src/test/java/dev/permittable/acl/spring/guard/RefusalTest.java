package dev.permittable.acl.spring.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.sample.Requests;
import dev.permittable.acl.spring.sample.SampleTest;
import dev.permittable.acl.spring.sample.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.context.event.ApplicationEvents;
import org.springframework.test.context.event.RecordApplicationEvents;

@RecordApplicationEvents
@ExtendWith(OutputCaptureExtension.class)
class RefusalTest extends SampleTest {
  private MockHttpServletResponse browse(User who, String path) throws Exception {
    return send(who, "GET", path, ":Accept", "text/html,*/*;q=0.8");
  }

  @Test
  void anApiClientGetsProblemDetailsWithoutInternals() throws Exception {
    String path = "/articles/" + article.id + "/edit";
    MockHttpServletResponse response = send(stranger, "GET", path, ":Accept", "application/json");
    assertThat(response.getContentType()).startsWith("application/problem+json");
    assertThat(response.getContentAsString())
        .isEqualTo(
            "{\"type\":\"about:blank\",\"title\":\"Forbidden\",\"status\":403,\"instance\":\""
                + path
                + "\"}");
  }

  @Test
  void aRulesMessageReachesTheEndUser() throws Exception {
    String path = "/articles/" + samples.article(author, made -> made.locked = true).id + "/edit";
    assertThat(send(author, "GET", path).getContentAsString())
        .contains("\"detail\":\"It is \\\"locked\\\".\"");
    var page = mvc.perform(Requests.of(author, "GET", path, ":Accept", "text/html")).andReturn();
    assertThat(page.getResponse().getStatus()).isEqualTo(403);
    assertThat(page.getRequest().getAttribute(Refusal.MESSAGE_ATTRIBUTE))
        .isEqualTo("It is \"locked\".");
  }

  @Test
  void aHiddenEntityLooksJustLikeAMissingOne(CapturedOutput log) throws Exception {
    samples.write(() -> acl.on(article).deny("articles#show"));
    MockHttpServletResponse hidden = send(stranger, "GET", "/articles/" + article.id);
    articles.deleteById(article.id);
    MockHttpServletResponse missing = send(stranger, "GET", "/articles/" + article.id);

    assertThat(hidden.getStatus()).isEqualTo(missing.getStatus()).isEqualTo(404);
    assertThat(hidden.getContentAsString()).isEqualTo(missing.getContentAsString());
    assertThat(hidden.getHeaderNames()).isEqualTo(missing.getHeaderNames());
    assertThat(
            log.getOut()
                .lines()
                .filter(line -> line.contains("Refused GET /articles/" + article.id + ":")))
        .satisfiesExactly(
            line -> assertThat(line).contains("ERROR"), line -> assertThat(line).contains("INFO"));
  }

  @Test
  void onlyABrowserIsRedirected() throws Exception {
    assertThat(browse(stranger, "/reports/daily").getRedirectedUrl()).isEqualTo("/articles");
    assertThat(status(stranger, "/reports/daily")).isEqualTo(403);
    assertThat(send(stranger, "GET", "/reports/daily", ":Accept", "nonsense").getStatus())
        .isEqualTo(403);
  }

  @Test
  void onlyAnAnonymousBrowserIsAskedToSignIn() throws Exception {
    assertThat(browse(null, "/reports/weekly").getRedirectedUrl()).endsWith("/login");
    assertThat(browse(stranger, "/reports/weekly").getStatus()).isEqualTo(403);
  }

  @Test
  void aRefusalIsLoggedAndPublished(CapturedOutput log, ApplicationEvents events) throws Exception {
    status(stranger, "/articles/" + article.id + "/edit");
    Refusal refusal = events.stream(Refusal.class).findFirst().orElseThrow();
    assertThat(refusal.actor()).isEqualTo(acl.subjectOf(stranger));
    assertThat(refusal.decision().allowed()).isFalse();
    assertThat(log.getOut())
        .contains(
            "actor=\"User:%d\" route=\"articles#edit\" entity=\"Article %d\" reason=%s"
                .formatted(stranger.id, article.id, Names.quote(refusal.reason())));
  }

  @Test
  void aPathCannotStartALineInTheLog(CapturedOutput log) throws Exception {
    assertThat(status(author, "/articles/1%0Aforged/edit")).isIn(400, 404);
    assertThat(status(author, "/articles/1%0Bforged/edit")).isEqualTo(404);
    assertThat(log.getOut()).contains("1\\u000bforged").doesNotContain("\nforged");
  }

  @Test
  void aFailedCheckInAHandlerIsARefusalToo(ApplicationEvents events) throws Exception {
    assertThat(status(stranger, "/plain/checked")).isEqualTo(403);
    assertThat(events.stream(Refusal.class).map(refusal -> refusal.decision().route()))
        .containsExactly("reports#export");
  }
}
