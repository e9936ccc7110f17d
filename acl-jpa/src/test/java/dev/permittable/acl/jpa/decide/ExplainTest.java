package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static dev.permittable.acl.jpa.decide.Site.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Blog;
import org.junit.jupiter.api.Test;

class ExplainTest extends SiteContract {
  @Test
  void namesTheActorsOwnEntry() {
    Article article = article(7);
    acl.on(article).deny(SHOW, bob);

    Decision decision = acl.as(bob).explain(SHOW, article);

    assertThat(decision)
        .extracting(
            Decision::allowed,
            Decision::cause,
            Decision::actor,
            Decision::route,
            Decision::entity,
            Decision::decidedOn,
            Decision::subject)
        .containsExactly(
            false,
            Cause.OWN_ENTRY,
            Subject.of("User", "2"),
            SHOW,
            new EntityRef("Article", "7"),
            new EntityRef("Article", "7"),
            Subject.of("User", "2"));
    assertThat(decision.reason())
        .isEqualTo(
            "User:2 may not \"articles#show\" on Article 7, because their own entry there denies it.");
  }

  @Test
  void namesTheRoleThatDeniedRatherThanTheOneThatAllowed() {
    Article article = article(7);
    give(bob, "editor");
    give(bob, "intern");
    acl.on(article).deny(EDIT, Subject.role("intern"));

    Decision decision = acl.as(bob).explain(EDIT, article);

    assertThat(decision.subject()).isEqualTo(Subject.role("intern"));
    assertThat(decision.reason())
        .isEqualTo(
            "User:2 may not \"articles#edit\" on Article 7, because the entry for their role \"intern\" there denies it.");
  }

  @Test
  void namesTheGroupAndTheAncestor() {
    Blog blog = blog(3);
    acl.on(blog).allow(PUBLISH, team(5, bob));

    Decision decision = acl.as(bob).explain(PUBLISH, article(7, category(1, blog)));

    assertThat(decision.decidedOn()).isEqualTo(new EntityRef("Blog", "3"));
    assertThat(decision.subject()).isEqualTo(Subject.of("Team", "5"));
    assertThat(decision.reason())
        .isEqualTo(
            "User:2 may \"articles#publish\" on Article 7, because the entry for their group Team:5 on its ancestor Blog 3 allows it.");
  }

  @Test
  void namesTheOwnerRule() {
    Article article = article(7);
    article.author = bob;

    Decision decision = acl.as(bob).explain(EDIT, article);

    assertThat(decision.rule()).isEqualTo("actor is author");
    assertThat(decision.reason())
        .isEqualTo(
            "User:2 may \"articles#edit\" on Article 7, because the rule \"actor is author\" holds there.");
  }

  @Test
  void namesTheEntryForEveryone() {
    Decision decision = acl.anonymous().explain(SHOW, article(7));

    assertThat(decision.actor()).isNull();
    assertThat(decision.subject()).isNull();
    assertThat(decision.reason())
        .isEqualTo(
            "An anonymous actor may \"articles#show\" on Article 7, because the entry for everyone there allows it.");
  }

  @Test
  void namesTheGrantAndTheRoleThatHoldsIt() {
    give(bob, "admin");
    roles.grant("admin", "articles#*");

    Decision decision = acl.as(bob).explain(EDIT, article(7));

    assertThat(decision.subject()).isEqualTo(Subject.role("admin"));
    assertThat(decision.reason())
        .isEqualTo(
            "User:2 may \"articles#edit\" on Article 7, because their role \"admin\" is granted \"articles#*\".");
  }

  @Test
  void saysThatNothingHadAnOpinion() {
    assertThat(acl.as(bob).explain(PUBLISH, article(7)).reason())
        .isEqualTo(
            "User:2 may not \"articles#publish\" on Article 7, because no entry, rule or grant allows it.");
  }

  @Test
  void saysThatTheRouteIsUndeclared() {
    assertThat(acl.as(bob).explain("article#edit", article(7)).reason())
        .isEqualTo(
            "User:2 may not \"article#edit\" on Article 7, because neither it nor an ancestor declares that route.");
  }

  @Test
  void aDeletedEntityAllowsNothing() {
    Article article = article(7);
    em.flush();
    em.remove(article);

    Decision decision = acl.as(bob).explain(SHOW, article);

    assertThat(decision.allowed()).isFalse();
    assertThat(decision.cause()).isEqualTo(Cause.DELETED);
  }

  @Test
  void aHostileNameStaysOnOneLine() {
    Decision decision = acl.as(Subject.of("oidc", "eve\nallowed")).explain("x\r\ny", article(7));

    assertThat(decision.reason()).contains("eve").doesNotContain("\n", "\r");
  }

  @Test
  void checkThrowsTheDecisionOfADenialOnly() {
    Article article = article(7);
    Actor actor = acl.as(bob);

    actor.check(SHOW, article);

    assertThatExceptionOfType(ForbiddenException.class)
        .isThrownBy(() -> actor.check(EDIT, article))
        .withMessage(actor.explain(EDIT, article).reason())
        .satisfies(
            refusal -> assertThat(refusal.decision().cause()).isEqualTo(Cause.EVERYONE_ENTRY));
  }
}
