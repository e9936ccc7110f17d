package dev.permittable.acl.spring.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.asyncDispatch;

import dev.permittable.acl.spring.sample.Comment;
import dev.permittable.acl.spring.sample.Requests;
import dev.permittable.acl.spring.sample.SampleTest;
import dev.permittable.acl.spring.sample.User;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest extends SampleTest {
  @Test
  void aHandlerThatNobodyGuardedIsRefusedBeforeItRuns() throws Exception {
    User editor = samples.member("editor");
    assertThat(send(editor, "POST", "/articles/" + article.id + "/forgotten").getStatus())
        .isEqualTo(403);
    assertThat(articles.existsById(article.id)).isTrue();
  }

  @Test
  void publicHandlersAndUnguardedControllersLetAnyoneIn() throws Exception {
    for (String path : List.of("/articles", "/reports/about", "/lounge", "/plain")) {
      assertThat(status(null, path)).as(path).isEqualTo(200);
    }
  }

  @Test
  void theRouteIsDerivedAndDecidedOnTheEntityInThePath() throws Exception {
    String path = "/articles/" + article.id + "/edit";
    assertThat(status(author, path)).isEqualTo(200);
    assertThat(status(stranger, path)).isEqualTo(403);
    assertThat(status(null, path)).isEqualTo(403);
    assertThat(send(stranger, "HEAD", path).getStatus()).isEqualTo(403);
    assertThat(status(author, "/articles/" + samples.article(stranger).id + "/edit"))
        .isEqualTo(403);
  }

  @Test
  void aGrantAndItsRevokeCountFromTheNextRequest() throws Exception {
    String path = "/articles/" + article.id + "/edit";
    samples.write(() -> acl.on(article).allow("articles#edit", stranger));
    assertThat(status(stranger, path)).isEqualTo(200);
    samples.write(() -> acl.on(article).reset("articles#edit", stranger));
    assertThat(status(stranger, path)).isEqualTo(403);
  }

  @ParameterizedTest
  @ValueSource(strings = {"987654321", "abc", "99999999999999999999", "%20"})
  void anIdThatNamesNothingIsNotFound(String id) throws Exception {
    assertThat(status(author, "/articles/" + id + "/edit")).isEqualTo(404);
  }

  @Test
  void anEntityIsFoundByAnotherAttribute() throws Exception {
    samples.article(author, found -> found.slug = "by-slug");
    assertThat(send(author, "POST", "/articles/named/by-slug").getStatus()).isEqualTo(200);
    assertThat(send(stranger, "POST", "/articles/named/by-slug").getStatus()).isEqualTo(403);
    assertThat(send(author, "POST", "/articles/named/other").getStatus()).isEqualTo(404);
  }

  @Test
  void creatingIsDecidedOnTheClass() throws Exception {
    assertThat(send(author, "POST", "/articles").getStatus()).isEqualTo(200);
    assertThat(send(stranger, "POST", "/articles").getStatus()).isEqualTo(403);
  }

  @Test
  void creatingUnderAParentFollowsTheParent() throws Exception {
    String path = "/articles/" + article.id + "/comments";
    samples.write(() -> acl.on(article).deny("comments#create", stranger));
    assertThat(send(author, "POST", path).getStatus()).isEqualTo(200);
    assertThat(send(stranger, "POST", path).getStatus()).isEqualTo(403);
    assertThat(send(author, "POST", "/articles/987654321/comments").getStatus()).isEqualTo(404);
  }

  @Test
  void aChildUnderAnotherParentIsNotFound() throws Exception {
    Comment comment = samples.comment(article);
    assertThat(status(stranger, "/articles/" + article.id + "/comments/" + comment.id))
        .isEqualTo(200);
    assertThat(
            status(
                stranger, "/articles/" + samples.article(stranger).id + "/comments/" + comment.id))
        .isEqualTo(404);
  }

  @Test
  void everyRepeatedRequirementMustHold() throws Exception {
    String path = "/articles/" + article.id + "/comments/moderation";
    assertThat(status(author, path)).isEqualTo(200);
    assertThat(status(stranger, path)).isEqualTo(403);
    samples.write(() -> acl.on(article).deny("articles#show", author));
    assertThat(status(author, path)).isEqualTo(403);
  }

  @Test
  void theBaseControllersRolesApplyToEveryHandler() throws Exception {
    assertThat(status(samples.member("auditor"), "/reports/ping")).isEqualTo(200);
    assertThat(status(samples.member("editor"), "/reports/daily")).isEqualTo(200);
    assertThat(status(author, "/reports/ping")).isEqualTo(403);
  }

  @Test
  void anOverriddenMethodKeepsItsRequirement() throws Exception {
    assertThat(status(samples.member("auditor", "editor"), "/reports/audit")).isEqualTo(200);
    assertThat(status(samples.member("auditor"), "/reports/audit")).isEqualTo(403);
  }

  @Test
  void anActionIsRequiredBesideTheControllersRoles() throws Exception {
    samples.write(() -> acl.roles().grantDirectly(author, "reports#export"));
    assertThat(status(samples.member("editor"), "/reports/export")).isEqualTo(200);
    assertThat(status(samples.member("auditor"), "/reports/export")).isEqualTo(403);
    assertThat(status(author, "/reports/export")).isEqualTo(403);
  }

  @Test
  void aNamedRuleIsTestedWithOrWithoutAnEntity() throws Exception {
    assertThat(status(author, "/articles/" + article.id + "/statistics")).isEqualTo(200);
    assertThat(status(stranger, "/articles/" + article.id + "/statistics")).isEqualTo(403);
    assertThat(status(author, "/articles/987654321/statistics")).isEqualTo(404);
    assertThat(send(stranger, "GET", "/lounge", "room", "members").getStatus()).isEqualTo(200);
    assertThat(send(null, "GET", "/lounge", "room", "members").getStatus()).isEqualTo(403);
  }

  @Test
  void anAsynchronousHandlerIsNotJudgedAgainAfterItRan() throws Exception {
    var started =
        mvc.perform(Requests.of(author, "POST", "/articles/" + article.id + "/destroy"))
            .andReturn();
    assertThat(mvc.perform(asyncDispatch(started)).andReturn().getResponse().getContentAsString())
        .isEqualTo("destroyed");
  }
}
