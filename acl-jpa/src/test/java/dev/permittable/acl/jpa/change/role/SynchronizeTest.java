package dev.permittable.acl.jpa.change.role;

import static dev.permittable.acl.jpa.decide.Site.PUBLISH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.SiteContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class SynchronizeTest extends SiteContract {
  @Test
  void aDefinedRoleGetsJustItsDefinitionAndKeepsItsMembersAndEntries() {
    Article article = article(1);
    give(bob, "chief");
    give(alice, "manual");
    roles.grant("chief", "old");
    roles.grant("manual", "old");
    roles.addGrantable("chief", "older");
    roles.include("chief", "manual");
    acl.on(article).allow(PUBLISH, Subject.role("chief"));

    roles.synchronize(
        List.of(
            RoleDefinition.of("chief")
                .describedAs("Runs the desk")
                .granting("new")
                .withGrantable("newer")
                .including("writer"),
            RoleDefinition.of("writer")));

    assertThat(roles.find("chief")).contains(new Role("chief", "Runs the desk"));
    assertThat(roles.actionsOf("chief")).containsExactly("new");
    assertThat(roles.grantableOf("chief")).containsExactly("newer");
    assertThat(acl.as(bob).roles()).containsExactlyInAnyOrder("chief", "writer");
    assertThat(acl.as(bob).can(PUBLISH, article)).isTrue();
    assertThat(acl.as(alice).can("old")).isTrue();
  }

  @Test
  void anInclusionCanBeTurnedRound() {
    roles.synchronize(List.of(RoleDefinition.of("a"), RoleDefinition.of("b").including("a")));

    roles.synchronize(List.of(RoleDefinition.of("a").including("b"), RoleDefinition.of("b")));

    assertThat(roles.includedIn("a")).containsExactly("b");
    assertThat(roles.includedIn("b")).isEmpty();
  }

  @Test
  void faultyDefinitionsAreRefusedBeforeAnythingChanges() {
    RoleDefinition first = RoleDefinition.of("a").granting("audit").including("b");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.synchronize(List.of(first)))
        .withMessageContaining("\"b\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.synchronize(List.of(first, RoleDefinition.of("b").including("a"))));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                roles.synchronize(
                    List.of(RoleDefinition.of("a"), RoleDefinition.of("a").granting("x"))));
    assertThat(roles.list(0, 9)).isEmpty();
    assertThat(roles.actions(0, 9)).isEmpty();
  }
}
