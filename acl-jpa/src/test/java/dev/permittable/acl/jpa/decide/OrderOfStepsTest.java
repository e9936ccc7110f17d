package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.jpa.decide.Site.CONFIGURE;
import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static dev.permittable.acl.jpa.decide.Site.READ;
import static dev.permittable.acl.jpa.decide.Site.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Blog;
import dev.permittable.acl.jpa.decide.Site.Category;
import dev.permittable.acl.jpa.decide.Site.Team;
import dev.permittable.acl.jpa.decide.Site.User;
import org.junit.jupiter.api.Test;

class OrderOfStepsTest extends SiteContract {
  @Test
  void aBannedUserStaysBannedOnAPublicArticle() {
    Article article = article(1);
    acl.on(article).deny(SHOW, bob);

    assertAllowed(acl.as(bob), SHOW, Article.class);
    assertAllowed(acl.as(alice), SHOW, Article.class, article);
    assertAllowed(acl.anonymous(), SHOW, Article.class, article);
  }

  @Test
  void anOwnEntryBeatsRolesAndGroupsEitherWay() {
    Article denied = article(1);
    Article allowed = article(2);
    give(bob, "editor");
    acl.on(denied).deny(EDIT, bob);
    acl.on(allowed).deny(EDIT, team(1, bob));
    acl.on(allowed).allow(EDIT, bob);

    assertAllowed(acl.as(bob), EDIT, Article.class, allowed);
  }

  @Test
  void amongRolesAndGroupsDenyWinsInWhateverOrderItWasWritten() {
    Team team = team(1, bob);
    give(bob, "intern");
    Permissions denyFirst = acl.on(article(1));
    denyFirst.deny(EDIT, Subject.role("intern"));
    denyFirst.allow(EDIT, team);
    Permissions allowFirst = acl.on(article(2));
    allowFirst.allow(EDIT, Subject.role("intern"));
    allowFirst.deny(EDIT, team);
    Article undisputed = article(3);
    acl.on(undisputed).allow(EDIT, team);

    assertAllowed(acl.as(bob), EDIT, Article.class, undisputed);
  }

  @Test
  void anOwnerBeatsEveryoneButNotADeniedRole() {
    Article open = article(1);
    Article barred = article(2);
    open.author = bob;
    barred.author = bob;
    give(bob, "intern");
    acl.on(barred).deny(EDIT, Subject.role("intern"));

    assertAllowed(acl.as(bob), EDIT, Article.class, open);
  }

  @Test
  void anUnsetEntryHidesTheMaskUntilItIsReset() {
    Article article = article(1);
    give(bob, "editor");

    acl.on(article).unset(EDIT, Subject.role("editor"));
    assertAllowed(acl.as(bob), EDIT, Article.class);
    acl.on(article).reset(EDIT, Subject.role("editor"));
    assertAllowed(acl.as(bob), EDIT, Article.class, article);
  }

  @Test
  void aGrantLiftsTheDenialForEveryoneAndSilenceButNoOtherDenial() {
    give(bob, "admin");
    roles.grant("admin", "articles#*");
    Article plain = article(1);
    Article banned = article(2);
    Article barred = article(3);
    acl.on(banned).deny(EDIT, bob);
    acl.on(barred).deny(EDIT, Subject.role("admin"));

    assertAllowed(acl.as(bob), EDIT, Article.class, plain);
    assertAllowed(acl.as(bob), PUBLISH, Article.class, plain, banned, barred);
  }

  @Test
  void aRouteThatNoAncestorDeclaresIsDeniedEvenWithEveryGrant() {
    give(bob, "admin");
    roles.grant("admin", "*");
    Article inBlog = article(1, category(1, blog(1)));
    Article orphan = article(2);

    assertAllowed(acl.as(bob), CONFIGURE, Article.class, inBlog);
    assertThat(acl.as(bob).explain(CONFIGURE, orphan).cause()).isEqualTo(Cause.UNDECLARED);
    assertAllowed(acl.as(bob), READ, Article.class);
    assertAllowed(acl.as(bob), "article#edit", Article.class);
  }

  @Test
  void theNearestLevelWithAnOpinionDecides() {
    Blog blog = blog(1);
    Category open = category(1, blog);
    Category closed = category(2, blog);
    Article inherits = article(1, open);
    article(2, closed);
    Article exempt = article(3, closed);
    acl.on(blog).allow(PUBLISH, bob);
    acl.on(closed).deny(PUBLISH);
    acl.on(exempt).allow(PUBLISH);

    assertAllowed(acl.as(bob), PUBLISH, Article.class, inherits, exempt);
    assertAllowed(acl.as(alice), PUBLISH, Article.class, exempt);
  }

  @Test
  void groupsNestAndTheirRolesCountForTheirMembers() {
    Team division = team(1);
    Team team = team(2, bob);
    team.division = division;
    division.division = team;
    Article article = article(1);
    acl.on(article).allow(PUBLISH, division);
    give(division, "editor");

    assertAllowed(acl.as(bob), PUBLISH, Article.class, article);
    assertAllowed(acl.as(bob), EDIT, Article.class, article);
    assertAllowed(acl.as(alice), EDIT, Article.class);
  }

  @Test
  void leavingAGroupTakesEffectAtOnce() {
    Article article = article(1);
    acl.on(article).allow(EDIT, team(1, bob));
    Actor actor = acl.as(bob);
    assertAllowed(actor, EDIT, Article.class, article);

    bob.teams.clear();

    assertThat(actor.can(EDIT, article)).isFalse();
    assertAllowed(actor, EDIT, Article.class);
  }

  @Test
  void aSubjectNamedByItsIdIsThePersistedEntityBeforeAnyFlush() {
    Article article = article(1);
    em.flush();
    User carol = user(3);

    acl.on(article).deny(SHOW, Subject.of("User", "3"));

    assertAllowed(acl.as(carol), SHOW, Article.class);
  }

  @Test
  void aDetachedEntityIsJudgedByItsStoredState() {
    Article article = article(1);
    commit();

    article.author = bob;

    assertThat(acl.as(bob).can(EDIT, article)).isFalse();
  }
}
