package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Access.UNSET;
import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static dev.permittable.acl.jpa.decide.Site.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Category;
import dev.permittable.acl.jpa.decide.Site.User;
import org.junit.jupiter.api.Test;

class ReverseQuestionsTest extends SiteContract {
  @Test
  void theEntriesOfASubjectComeInPagesWithoutThoseOfItsRoles() {
    give(bob, "editor");
    Article first = article(1);
    acl.on(article(2)).allow(EDIT, bob);
    acl.on(first).deny(SHOW, bob);
    acl.on(first).allow(EDIT, bob);
    acl.on(first).allow(EDIT, alice);
    acl.on(blog(1)).unset(PUBLISH, bob);

    assertThat(acl.entriesOf(bob, 0, 3))
        .extracting(entry -> entry.entity().toString(), Permission::route, Permission::value)
        .containsExactly(
            tuple("Article 1", EDIT, ALLOW),
            tuple("Article 2", EDIT, ALLOW),
            tuple("Article 1", SHOW, DENY));
    assertThat(acl.entriesOf(bob, 3, 3))
        .extracting(Permission::entity, Permission::value)
        .containsExactly(tuple(new EntityRef("Blog", "1"), UNSET));
    assertThat(acl.entriesOf(bob, 4, 3)).isEmpty();
  }

  @Test
  void whoCanFindsEveryWayOfBeingAllowed() {
    Article article = article(1, category(1, null));
    article.author = alice;
    acl.on(article).allow(EDIT, bob);
    give(user(3), "editor");
    acl.on(article).allow(EDIT, team(1, user(4)));
    give(user(5), "admin");
    roles.grant("admin", "*");
    User bannedEditor = user(6);
    give(bannedEditor, "editor");
    acl.on(article).deny(EDIT, bannedEditor);
    user(7);

    assertThat(ids(acl.whoCan(EDIT, article, User.class, 0, 10)))
        .containsExactly(1L, 2L, 3L, 4L, 5L);
    assertThat(acl.whoCan(EDIT, article, "User", 3, 10))
        .containsExactly(Subject.of("User", "4"), Subject.of("User", "5"));
    assertThat(acl.whoCan(EDIT, article, "role", 0, 10))
        .containsExactly(Subject.role("admin"), Subject.role("editor"));
  }

  @Test
  void pagesAreFullHoweverFewMayAndTakeFewStatements() {
    Article article = article(1);
    for (long id = 3; id <= 600; id++) {
      User user = user(id);
      if (id % 100 == 0) {
        acl.on(article).allow(EDIT, user);
      }
    }
    commit();

    assertThat(
            unit.statements(
                () ->
                    assertThat(ids(acl.whoCan(EDIT, article, User.class, 1, 4)))
                        .containsExactly(200L, 300L, 400L, 500L)))
        .hasSizeLessThan(60);
  }

  @Test
  void outsideIdentitiesAreKnownFromEntriesOnAncestorsAndFromMemberships() {
    Category category = category(1, null);
    Article article = article(1, category);
    acl.on(category).allow(PUBLISH, Subject.of("oidc", "carol"));
    acl.on(category).deny(PUBLISH, Subject.of("oidc", "Carol"));
    give(Subject.of("oidc", "dave"), "publisher");
    acl.on(category).allow(PUBLISH, Subject.role("publisher"));

    assertThat(acl.whoCan(PUBLISH, article, "oidc", 0, 10))
        .containsExactly(Subject.of("oidc", "carol"), Subject.of("oidc", "dave"));
  }

  @Test
  void aNegativePageIsRefused() {
    Article article = article(1);

    assertThatIllegalArgumentException().isThrownBy(() -> acl.entriesOf(bob, -1, 10));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> acl.whoCan(EDIT, article, User.class, 0, -1));
  }
}
