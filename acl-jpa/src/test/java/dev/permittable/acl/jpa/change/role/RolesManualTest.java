package dev.permittable.acl.jpa.change.role;

import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Team;
import dev.permittable.acl.jpa.decide.SiteContract;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/roles.md. */
class RolesManualTest extends SiteContract {
  @BeforeEach
  void makeBobAnEditor() {
    Roles roles = acl.roles();
    roles.create("editor", "Edits every article");
    roles.grant("editor", "articles#*");
    roles.grant("editor", "reports#view");
    roles.assign(bob, "editor");

    assertThat(acl.as(bob).hasAnyRole("admin", "editor")).isTrue();
    assertThat(acl.as(bob).can("reports#view")).isTrue();
  }

  @Test
  void anAdminIsAlsoAnEditor() {
    roles.create("admin");
    roles.include("admin", "editor");
    roles.assign(alice, "admin");

    assertThat(acl.as(alice).roles()).containsOnly("admin", "editor");
  }

  @Test
  void rolesAndGroupsAreSubjectsOfEntries() {
    Article article = article(1);
    Team team = team(1, alice);

    acl.on(article).deny("articles#publish", Subject.role("editor"));
    acl.on(article).allow("articles#publish", team);

    assertAllowed(acl.as(bob), PUBLISH, Article.class);
    assertAllowed(acl.as(alice), PUBLISH, Article.class, article);
  }

  @Test
  void aTokenBringsItsRoles() {
    Actor visitor = acl.as(Subject.of("oidc", "a81f")).withRoles(List.of("editor"));

    assertThat(visitor.can("reports#view")).isTrue();
  }

  @Test
  void oneEditorIsGrantedMore() {
    roles.addGrantable("editor", "reports#export");
    roles.grantDirectly(bob, "reports#export");

    assertThat(acl.as(bob).can("reports#export")).isTrue();
  }

  @Test
  void codeDeclaresTheRoles() {
    roles.synchronize(
        List.of(
            RoleDefinition.of("editor").granting("articles#*").withGrantable("reports#export"),
            RoleDefinition.of("admin").describedAs("Runs the site").including("editor")));

    assertThat(acl.as(bob).can("articles#edit")).isTrue();
    assertThat(acl.as(bob).can("reports#view")).isFalse();
  }
}
