package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.mock.web.MockHttpServletResponse;

@ExtendWith(OutputCaptureExtension.class)
class AnswersTest extends TownTest {
  private int statusOf(Member who, String path) throws Exception {
    return send(who, get(path)).getStatus();
  }

  @Test
  void anOutsiderIsToldNotFoundAndAReaderForbidden() throws Exception {
    for (String path : List.of("/stories/" + mine.id + "/edit", "/stories/queue")) {
      assertThat(statusOf(member(), path)).isEqualTo(404);
      assertThat(statusOf(bob, path)).isEqualTo(403);
      assertThat(statusOf(member("editor"), path)).isEqualTo(200);
    }
  }

  @Test
  void anAnonymousCallerIsChallengedByTheEntryPoint() throws Exception {
    MockHttpServletResponse response = send(null, get("/stories/mine"));
    assertThat(response.getStatus()).isEqualTo(401);
    assertThat(response.getHeader("WWW-Authenticate")).startsWith("Basic");
    assertThat(statusOf(null, "/stories/" + mine.id)).isEqualTo(403);
    assertThat(send(bob, withJson(post("/stories/" + mine.id + "/claim"), "{}")).getStatus())
        .isEqualTo(403);
  }

  @Test
  void aNameThatMatchesNoRowIsExplained(CapturedOutput log) throws Exception {
    Member unknown = new Member();
    unknown.username = "no\nbody";
    assertThat(statusOf(unknown, "/stories/mine")).isEqualTo(403);
    assertThat(statusOf(unknown, "/stories/mine")).isEqualTo(403);
    assertThat(log.getOut())
        .containsOnlyOnce(
            "is signed in but acts as anonymous, because no row matches it exactly as Member.username")
        .contains("body is signed in, but matches no subject.")
        .doesNotContain("\nbody");
  }

  @Test
  void aRefusedBodyIsLoggedWithItsFieldsAndAnsweredWithout(CapturedOutput log) throws Exception {
    MockHttpServletResponse response =
        send(ann, jsonFor("/guarded", "entity", "{'featured':true}"));
    assertThat(response.getContentType()).startsWith("application/problem+json");
    assertThat(response.getContentAsString()).doesNotContain("featured");
    assertThat(log.getOut())
        .contains(
            "route=\"stories#edit\" entity=\"Story "
                + mine.id
                + "\" reason=\"The actor may not write the fields [featured].\"");
  }
}
