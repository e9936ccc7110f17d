package dev.permittable.acl.jpa.change.role;

import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Action;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.SiteContract;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RolesTest extends SiteContract {
  @Test
  void rolesAndActionsKeepTheirDescriptionsAndArePagedByName() {
    roles.create("writer", "Writes");
    roles.create("editor", "Old words");
    roles.create("editor", "Edits");
    roles.create("editor");
    roles.create("admin");
    roles.registerAction("reports#export", "Download a report");
    roles.grant("admin", "reports#export");
    roles.grant("admin", "audit");

    assertThat(roles.list(0, 2))
        .containsExactly(new Role("admin", ""), new Role("editor", "Edits"));
    assertThat(roles.list(2, 2)).containsExactly(new Role("writer", "Writes"));
    assertThat(roles.find("Editor")).isEmpty();
    assertThat(roles.actions(0, 9))
        .containsExactly(
            new Action("audit", ""), new Action("reports#export", "Download a report"));
  }

  @Test
  void eachJoinIsReadFromEitherSideAndRepeatedWritesChangeNothing() {
    roles.create("editor");
    for (int twice = 0; twice < 2; twice++) {
      give(bob, "admin");
      give(alice, "admin");
      roles.grant("admin", "audit");
      roles.include("admin", "editor");
    }

    assertThat(roles.rolesOf(bob)).containsExactly("admin");
    assertThat(roles.members("admin", 1, 9)).containsExactly(Subject.of("User", "2"));
    assertThat(roles.members("editor", 0, 9)).isEmpty();
    assertThat(roles.actionsOf("admin")).containsExactly("audit");
    assertThat(roles.rolesGranted("audit")).containsExactly("admin");
    assertThat(roles.includedIn("admin")).containsExactly("editor");
    assertThat(roles.including("editor")).containsExactly("admin");
  }

  @Test
  void inclusionIsTransitiveOneWayAndEndsAtOnce() {
    give(bob, "admin");
    give(alice, "writer");
    roles.create("editor");
    roles.include("admin", "editor");
    roles.include("editor", "writer");
    Actor actor = acl.as(bob);

    assertThat(actor.roles()).containsExactlyInAnyOrder("admin", "editor", "writer");
    assertThat(acl.as(alice).roles()).containsExactly("writer");
    roles.exclude("admin", "editor");
    assertThat(actor.roles()).containsExactly("admin");
    roles.unassign(bob, "admin");
    assertThat(actor.roles()).isEmpty();
  }

  @Test
  void anInclusionThatClosesACycleIsRefused() {
    Stream.of("a", "b", "c").forEach(roles::create);
    roles.include("a", "b");
    roles.include("b", "c");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.include("c", "a"))
        .withMessageContainingAll("\"c\"", "\"a\"");
    assertThatIllegalArgumentException().isThrownBy(() -> roles.include("a", "a"));
    assertThat(roles.includedIn("c")).isEmpty();
  }

  @Test
  void anyAndAllCountARepeatedNameOnceAndRefuseAnEmptyList() {
    give(bob, "editor");
    Actor actor = acl.as(bob);

    assertThat(actor.hasAnyRole("admin", "editor")).isTrue();
    assertThat(actor.hasAnyRole("admin", "Editor", "editor ")).isFalse();
    assertThat(actor.hasAllRoles("editor", "editor")).isTrue();
    assertThat(actor.hasAllRoles("editor", "admin")).isFalse();
    assertThat(acl.anonymous().hasAnyRole("editor")).isFalse();
    assertThatIllegalArgumentException().isThrownBy(actor::hasAnyRole);
    assertThatIllegalArgumentException().isThrownBy(actor::hasAllRoles);
  }

  @Test
  void suppliedRolesCountLikeStoredOnesForThatActorAlone() {
    Article article = article(1);
    roles.create("chief");
    roles.create("editor");
    roles.include("chief", "editor");
    roles.grant("editor", "audit");
    Actor plain = acl.as(bob);
    Actor withToken = plain.withRoles(List.of("chief", "never stored"));

    assertThat(withToken.roles()).containsExactlyInAnyOrder("chief", "editor", "never stored");
    assertThat(withToken.can("audit")).isTrue();
    assertAllowed(withToken, EDIT, Article.class, article);
    assertAllowed(plain, EDIT, Article.class);
    assertThatIllegalStateException().isThrownBy(() -> acl.anonymous().withRoles(List.of("chief")));
  }

  @Test
  void aRoleDeletedAndCreatedAgainStartsWithNothing() {
    Article article = article(1);
    give(bob, "temp");
    give(alice, "chief");
    roles.create("reader");
    roles.include("chief", "temp");
    roles.include("temp", "reader");
    roles.grant("temp", "audit");
    roles.addGrantable("temp", "export");
    roles.grantDirectly(bob, "export");
    acl.on(article).allow(PUBLISH, Subject.role("temp"));
    commit();

    roles.delete("temp");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> acl.on(article).allow(EDIT, Subject.role("temp")));
    roles.create("temp");

    assertThat(roles.members("temp", 0, 9)).isEmpty();
    assertThat(acl.as(alice).roles()).containsExactly("chief");
    roles.assign(bob, "temp");
    assertThat(acl.as(bob).roles()).containsExactly("temp");
    assertThat(acl.as(bob).can("audit")).isFalse();
    assertThat(roles.grantableOf("temp")).isEmpty();
    assertThat(roles.directGrantsOf(bob)).isEmpty();
    assertAllowed(acl.as(bob), PUBLISH, Article.class);
  }

  @Test
  void deletingARoleTakesItsEntriesFromAnEntityThatIsNotFlushedYet() {
    roles.create("temp");
    acl.on(article(1)).allow(PUBLISH, Subject.role("temp"));

    roles.delete("temp");
    give(bob, "temp");

    assertAllowed(acl.as(bob), PUBLISH, Article.class);
  }

  @Test
  void aWriteThatNamesAnUnknownRoleOrNoSubjectIsRefused() {
    roles.create("editor");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.assign(bob, "editer"))
        .withMessageContaining("\"editer\"");
    assertThatIllegalArgumentException().isThrownBy(() -> roles.grant("editer", "audit"));
    assertThatIllegalArgumentException().isThrownBy(() -> roles.include("editor", "editer"));
    assertThatIllegalArgumentException().isThrownBy(() -> roles.assign(null, "editor"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.assign(Subject.role("editor"), "editor"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.assign(Subject.of("User", "99"), "editor"));
    assertThat(roles.actions(0, 9)).isEmpty();
    assertThat(roles.members("editor", 0, 9)).isEmpty();
  }

  @Test
  void aRollbackTakesAMembershipBack() {
    commit();
    give(bob, "editor");
    assertThat(acl.as(bob).hasAnyRole("editor")).isTrue();

    em.getTransaction().rollback();

    assertThat(acl.as(bob).hasAnyRole("editor")).isFalse();
  }
}
