package dev.permittable.acl.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.spring.guard.RefusalHandler;
import dev.permittable.acl.spring.sample.Article;
import dev.permittable.acl.spring.sample.Requests;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.sample.User;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.security.core.context.SecurityContextHolder;

class CustomizationTest {
  private static final Instant NOW = Instant.parse("2001-02-03T04:05:06Z");

  static class OwnBeans {
    @Bean
    SubjectMapping subjectMapping() {
      return authentication -> Subject.of("oidc", authentication.getName());
    }

    @Bean
    RefusalHandler refusalHandler() {
      return (refusal, request, response) -> {
        response.setHeader("Cache-Control", "no-store");
        RefusalHandler.standard().refuse(refusal, request, response);
      };
    }

    @Bean
    Clock clock() {
      return Clock.fixed(NOW, ZoneOffset.UTC);
    }
  }

  static class Audit implements AclListener {
    final List<Change> trail = new CopyOnWriteArrayList<>();
    final List<Decision> decisions = new CopyOnWriteArrayList<>();

    @EventListener
    void on(Change change) {
      trail.add(change);
    }

    @Override
    public void decided(Decision decision) {
      decisions.add(decision);
    }
  }

  @AfterEach
  void signOut() {
    SecurityContextHolder.clearContext();
  }

  @Test
  void theApplicationsOwnBeansAreUsed() throws Exception {
    try (var context = Samples.start(List.of(OwnBeans.class, Audit.class))) {
      Samples samples = new Samples(context);
      User user = samples.member("auditor");
      Article due = samples.article(user, article -> article.embargo = NOW);
      Article early = samples.article(user, article -> article.embargo = NOW.plusSeconds(1));
      Samples.signIn("a81f");
      Actor actor = context.getBean(CurrentActor.class).get();

      assertThat(actor.subject()).isEqualTo(Subject.of("oidc", "a81f"));
      assertThat(actor.can("articles#show", due)).isTrue();
      assertThat(actor.can("articles#show", early)).isFalse();
      assertThat(context.getBean(Audit.class).decisions)
          .extracting(Decision::allowed)
          .containsExactly(true, false);
      assertThat(context.getBean(Audit.class).trail)
          .extracting(Change::kind)
          .contains(Change.Kind.ASSIGN);
      var refused =
          Samples.browser(context).perform(Requests.of(null, "GET", "/reports/ping")).andReturn();
      assertThat(refused.getResponse().getHeader("Cache-Control")).isEqualTo("no-store");
    }
  }

  @Test
  void settingsMapTokensAndGuardWholePackages() throws Exception {
    try (var context =
        Samples.start(
            List.of(),
            "permittable.subject.type=oidc",
            "permittable.subject.role-prefix=ROLE_",
            "permittable.unregistered-actions=public",
            "permittable.subject-types=oidc,ldap",
            "permittable.guards.packages=" + Samples.class.getPackageName())) {
      Samples.signIn("a81f", "ROLE_editor", "SCOPE_auditor");
      Actor actor = context.getBean(CurrentActor.class).get();
      Article article = new Samples(context).article(null);

      assertThat(actor.subject()).isEqualTo(Subject.of("oidc", "a81f"));
      assertThat(actor.roles()).containsExactlyInAnyOrder("editor", "author");
      assertThat(actor.can("never#registered")).isTrue();
      assertThat(context.getBean(Acl.class).on(article).findSubject(Subject.of("ldap", "x")))
          .isPresent();
      var plain = Samples.browser(context).perform(Requests.of(null, "GET", "/plain")).andReturn();
      assertThat(plain.getResponse().getStatus()).isEqualTo(403);
    }
  }

  @Test
  void aNameIsAnIdWhenTheSettingsSaySoAndNoWebServerIsNeeded() {
    try (var context =
        Samples.start(
            List.of(),
            "spring.main.web-application-type=none",
            "permittable.subject.type=User",
            "permittable.subject.attribute=id")) {
      User user = new Samples(context).member();
      Samples.signIn(user.id.toString());
      assertThat(context.getBean(CurrentActor.class).get().subject())
          .isEqualTo(Subject.of("User", user.id.toString()));
    }
  }

  @Test
  void aMisspeltSubjectTypeStopsStartUp() {
    assertThatThrownBy(
            () ->
                Samples.start(
                        List.of(),
                        "permittable.subject.type=Usr",
                        "permittable.subject.attribute=id")
                    .close())
        .rootCause()
        .hasMessageContaining("did you mean \"User\"?");
  }
}
