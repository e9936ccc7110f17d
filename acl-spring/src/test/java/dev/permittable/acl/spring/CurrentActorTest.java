package dev.permittable.acl.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Subject;
import dev.permittable.acl.spring.sample.SampleTest;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.sample.User;
import dev.permittable.acl.spring.servers.OnServers;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;

@OnServers
class CurrentActorTest extends SampleTest {
  @Autowired CurrentActor currentActor;

  private Subject subjectOf(Object principal) {
    SecurityContextHolder.getContext()
        .setAuthentication(new TestingAuthenticationToken(principal, "", "ROLE_editor"));
    return currentActor.get().subject();
  }

  @Test
  void nobodyAndAnUnauthenticatedTokenAreAnonymous() {
    assertThat(currentActor.get().subject()).isNull();
    Samples.signIn(author.username).setAuthenticated(false);
    assertThat(currentActor.get().subject()).isNull();
  }

  @Test
  void aSignedInUserIsFoundByExactUsername() {
    User lower = samples.named("kim");
    Samples.signIn("kim");
    assertThat(currentActor.get().subject()).isEqualTo(acl.subjectOf(lower));
    Samples.signIn("Kim");
    assertThat(currentActor.get().subject()).isNull();
  }

  @Test
  void aNameIsNotTakenForAnId() {
    Samples.signIn(author.id.toString());
    assertThat(currentActor.get().subject()).isNull();
  }

  @Test
  void aNameThatTwoUsersShareIsAnError() {
    samples.named("twin");
    samples.named("twin");
    Samples.signIn("twin");
    assertThatThrownBy(currentActor::get)
        .hasMessageContaining("2 rows of User have the username \"twin\"");
  }

  @Test
  void aPrincipalThatIsASubjectIsTakenAsItIs() {
    assertThat(subjectOf(author)).isEqualTo(acl.subjectOf(author));
    assertThat(subjectOf(Subject.of("oidc", "a81f"))).isEqualTo(Subject.of("oidc", "a81f"));
  }

  @Test
  void aForeignTokenIsNotTakenForTheLocalUserOfThatName() {
    assertThatThrownBy(() -> subjectOf(author.username))
        .hasMessageContaining("set permittable.subject.type");
  }

  @Test
  void authoritiesAreNotRolesUnlessAskedFor() {
    Samples.signIn(stranger.username, "ROLE_editor", "editor");
    assertThat(currentActor.get().roles()).isEmpty();
  }
}
