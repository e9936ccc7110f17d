package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Permission;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Document;
import dev.permittable.acl.jpa.decide.Site.Folder;
import dev.permittable.acl.jpa.decide.Site.User;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/decisions.md. */
class DecisionsManualTest extends SiteContract {
  @Test
  void thereAreThreeWaysToAsk() {
    Article article = article(7);

    Actor actor = acl.as(bob);
    boolean allowed = actor.can("articles#edit", article);
    Decision decision = actor.explain("articles#edit", article);
    actor.check("articles#show", article); // throws ForbiddenException if denied

    assertThat(allowed).isFalse();
    assertThat(decision.reason())
        .isEqualTo(
            "User:2 may not \"articles#edit\" on Article 7, because the entry for everyone there denies it.");
  }

  @Test
  void aFolderSharesItsDocuments() {
    Folder folder = folder(1, null);
    Document document = document(1, folder(2, folder));

    acl.on(folder).allow("files#read", bob);
    assertThat(acl.as(bob).can("files#read", document)).isTrue();

    acl.on(document).deny("files#read");
    assertThat(acl.as(bob).can("files#read", document)).isFalse();
  }

  @Test
  void loadedEntitiesAreFilteredAndQuestionsTurnedRound() {
    Article article = article(1);
    List<Article> page = List.of(article, article(2));
    acl.on(article).allow(EDIT, bob);
    Actor actor = acl.as(bob);

    List<Article> editable = actor.filter("articles#edit", page);
    List<Article> ready = actor.filterAll(List.of("articles#edit", "articles#publish"), page);
    List<Permission> held = acl.entriesOf(bob, 0, 50);
    List<User> editors = acl.whoCan("articles#edit", article, User.class, 0, 50);

    assertThat(editable).containsExactly(article);
    assertThat(ready).isEmpty();
    assertThat(held).extracting(Permission::route).containsExactly(EDIT);
    assertThat(editors).containsExactly(bob);
  }
}
