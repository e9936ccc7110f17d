package dev.permittable.acl.jpa.change.role;

import static dev.permittable.acl.jpa.decide.Site.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.SiteContract;
import dev.permittable.acl.jpa.support.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;

class ActionsTest extends SiteContract {
  private static final String EXPORT = "reports#export";

  @Test
  void anActionIsAllowedWhileARoleIsGrantedIt() {
    give(bob, "analyst");
    roles.grant("analyst", EXPORT);
    Actor actor = acl.as(bob);

    actor.check(EXPORT);
    assertThat(actor.explain(EXPORT).subject()).isEqualTo(Subject.role("analyst"));
    assertThat(acl.as(alice).can(EXPORT)).isFalse();
    assertThat(acl.anonymous().can(EXPORT)).isFalse();
    roles.revoke("analyst", EXPORT);
    assertThatExceptionOfType(ForbiddenException.class)
        .isThrownBy(() -> actor.check(EXPORT))
        .withMessageContaining(EXPORT);
  }

  @Test
  void aResourceWildcardCoversThatResourceAlone() {
    give(bob, "analyst");
    roles.grant("analyst", "reports#*");
    List<String> others = List.of("reports", "reports2#export", "Reports#export", "report#export");
    others.forEach(action -> roles.registerAction(action, ""));

    assertThat(acl.as(bob).can(EXPORT)).isTrue();
    assertThat(others).noneMatch(acl.as(bob)::can);
  }

  @Test
  void theFullWildcardReachesRegisteredActionsOnly() {
    give(bob, "admin");
    roles.grant("admin", "*");
    Actor actor = acl.as(bob);

    assertThat(actor.explain(EXPORT))
        .extracting(Decision::allowed, Decision::cause)
        .containsExactly(false, Cause.UNDECLARED);
    roles.registerAction(EXPORT, "");
    assertThat(List.of(EXPORT, EDIT, "acl#manage")).allMatch(actor::can);
  }

  @Test
  void deletingAnActionTakesItsGrantsWithIt() {
    give(bob, "analyst");
    roles.grant("analyst", EXPORT);
    roles.addGrantable("analyst", EXPORT);
    roles.grantDirectly(bob, EXPORT);

    roles.deleteAction(EXPORT);
    roles.registerAction(EXPORT, "");

    assertThat(acl.as(bob).can(EXPORT)).isFalse();
    assertThat(roles.grantableOf("analyst")).isEmpty();
    assertThat(roles.directGrantsOf(bob)).isEmpty();
  }

  @Test
  void oneSettingOpensUnregisteredActionsAndNoOthers() {
    roles.registerAction(EXPORT, "");
    roles.registerAction("billing#*", "");
    commit();

    try (Unit open = setup().with("permittable.unregistered_actions", "public").start(database)) {
      open.run(
          other -> {
            Actor anyone = Acl.of(other).anonymous();
            assertThat(anyone.can("pages#about")).isTrue();
            assertThat(List.of(EXPORT, "billing#pay", EDIT, "acl#manage", "acl#other"))
                .noneMatch(anyone::can);
          });
    }
  }

  @Test
  void aDirectGrantNeedsARoleThatListsItAsGrantable() {
    give(bob, "analyst");
    give(alice, "analyst");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.grantDirectly(bob, EXPORT))
        .withMessageContainingAll(EXPORT, "grantable");
    roles.addGrantable("analyst", EXPORT);
    assertThat(acl.as(bob).can(EXPORT)).isFalse();
    roles.grantDirectly(bob, EXPORT);

    assertThat(acl.as(bob).explain(EXPORT))
        .extracting(Decision::allowed, Decision::subject)
        .containsExactly(true, Subject.of("User", "2"));
    assertThat(acl.as(alice).can(EXPORT)).isFalse();
    roles.revokeDirectly(bob, EXPORT);
    assertThat(acl.as(bob).can(EXPORT)).isFalse();
  }

  @Test
  void aDirectGrantCountsOnlyWhileItsRoleIsHeld() {
    Article article = article(1);
    give(bob, "senior");
    roles.create("analyst");
    roles.include("senior", "analyst");
    roles.addGrantable("analyst", EDIT);
    roles.grantDirectly(bob, EDIT);
    assertAllowed(acl.as(bob), EDIT, Article.class, article);

    roles.unassign(bob, "senior");

    assertThat(acl.as(bob).can(EDIT)).isFalse();
    assertAllowed(acl.as(bob), EDIT, Article.class);
  }

  @Test
  void anActionThatIsGrantableAgainRevivesNoDirectGrant() {
    give(bob, "analyst");
    give(alice, "auditor");
    for (String role : List.of("analyst", "auditor")) {
      roles.addGrantable(role, EXPORT);
    }
    roles.grantDirectly(bob, EXPORT);
    roles.grantDirectly(alice, EXPORT);

    roles.removeGrantable("analyst", EXPORT);
    roles.addGrantable("analyst", EXPORT);

    assertThat(acl.as(bob).can(EXPORT)).isFalse();
    assertThat(acl.as(alice).can(EXPORT)).isTrue();
  }

  @Test
  void aWildcardIsNeverGrantable() {
    roles.create("analyst");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.addGrantable("analyst", "*"))
        .withMessageContaining("wildcard");
  }
}
