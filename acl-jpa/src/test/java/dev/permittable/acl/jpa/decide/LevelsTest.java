package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.not;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.PolicyTester;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What allows a route allows those that it implies, at the same step of the decision. */
class LevelsTest extends InTransaction {
  private static final String ADMIN = "repos#admin";
  private static final String WRITE = "repos#write";
  private static final String READ = "repos#read";
  private static final Subject BOB = Subject.of("oidc", "bob");

  @Entity(name = "Coder")
  @Permitted
  static class Coder {
    @Id @GeneratedValue Long id;
  }

  @Entity(name = "Org")
  @Permittable(masks = @Mask(route = ADMIN, allow = "role:staff"))
  static class Org {
    @Id @GeneratedValue Long id;
  }

  @Entity(name = "Repo")
  @Permittable(
      parent = "org",
      policy = RepoPolicy.class,
      masks = {
        @Mask(route = "repos#admin", implies = "repos#write", owner = "creator"),
        @Mask(route = "repos#write", implies = "repos#read")
      })
  static class Repo {
    @Id @GeneratedValue Long id;
    boolean archived;

    @ManyToOne(fetch = LAZY)
    Coder creator;

    @ManyToOne(fetch = LAZY)
    Org org;
  }

  static class RepoPolicy implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(WRITE).require(not(attribute("archived").is(true)));
    }
  }

  @Entity(name = "Wiki")
  @Permittable(masks = @Mask(route = "wikis#own", implies = "acl#manage"))
  static class Wiki {
    @Id @GeneratedValue Long id;
  }

  private Org org;
  private Repo repo;
  private Actor bob;

  @Override
  protected Setup setup() {
    return Setup.of(Coder.class, Org.class, Repo.class, Wiki.class);
  }

  @BeforeEach
  void makeARepo() {
    org = save(new Org());
    repo = new Repo();
    repo.org = org;
    save(repo);
    save(new Repo());
    bob = acl.as(BOB);
  }

  @Test
  void oneEntryGivesEveryLowerLevelAndNoHigherOne() {
    acl.on(repo).allow("repos#write", BOB);

    assertAllowed(bob, READ, Repo.class, repo);
    assertAllowed(bob, WRITE, Repo.class, repo);
    assertAllowed(bob, ADMIN, Repo.class);
    assertThat(bob.explain("repos#read", repo).impliedBy()).isEqualTo("repos#write");
    assertThat(bob.explain(READ, repo).reason())
        .endsWith("their own entry there allows it, by way of \"repos#write\".");
    assertThat(bob.explain(WRITE, repo).impliedBy()).isNull();
    assertThat(bob.permission(READ, repo)).isNull();
  }

  @Test
  void anAncestorHasTheLevelsThatAnotherClassDeclares() {
    acl.on(org).allow(ADMIN, BOB);

    assertAllowed(bob, READ, Repo.class, repo);
    assertThat(acl.catalog().routes(Org.class)).containsExactly(ADMIN, WRITE, READ);
    assertThat(acl.catalog().implied(ADMIN)).containsExactly(WRITE, READ);
    assertThat(acl.whoCan(READ, repo, "oidc", 0, 10)).containsExactly(BOB);
  }

  @Test
  void aDenialWinsOnItsOwnRouteAndStepAndTouchesNoOther() {
    acl.on(repo).allow(ADMIN, BOB);
    acl.on(repo).deny(WRITE, BOB);
    acl.on(repo).deny(READ, Subject.role("guest"));

    assertAllowed(bob, WRITE, Repo.class);
    assertAllowed(bob.withRoles(List.of("guest")), READ, Repo.class, repo);
  }

  @Test
  void aRequiredRuleStaysOnItsOwnRoute() {
    acl.on(repo).allow(WRITE, BOB);
    repo.archived = true;

    assertAllowed(bob, WRITE, Repo.class);
    assertAllowed(bob, READ, Repo.class, repo);
  }

  @Test
  void anUnsetLiftsTheMasksAllowFromTheLowerLevelsToo() {
    Actor staff = bob.withRoles(List.of("staff"));
    assertAllowed(staff, READ, Org.class, org);
    assertThat(staff.can(READ, Org.class)).isTrue();

    acl.on(org).unset(READ, Subject.role("staff"));
    assertAllowed(staff, READ, Org.class, org);

    acl.on(org).unset(ADMIN, Subject.role("staff"));
    assertAllowed(staff, READ, Org.class);
  }

  @Test
  void ownersAndGrantsReachTheLowerLevels() {
    repo.creator = save(new Coder());
    Coder auditor = save(new Coder());
    save(new Coder());
    give(auditor, "maintainer");
    roles.grant("maintainer", WRITE);

    assertAllowed(acl.as(repo.creator), READ, Repo.class, repo);
    assertThat(acl.as(repo.creator).explain(READ, repo).impliedBy()).isEqualTo(ADMIN);
    assertThat(acl.as(auditor).explain(READ, repo).impliedBy()).isEqualTo(WRITE);
    assertThat(acl.as(auditor).can(READ)).isTrue();
    assertThat(acl.as(auditor).can(ADMIN)).isFalse();
    assertThat(acl.whoCan(READ, repo, Coder.class, 0, 10)).containsExactly(repo.creator, auditor);
  }

  @Test
  void anEntryOnAHigherLevelMeansThatALowerOneCouldBeAllowed() {
    assertThat(bob.couldEver(READ, Org.class)).isFalse();
    acl.on(org).allow(WRITE, BOB);
    commit();
    assertThat(bob.couldEver(READ, Org.class)).isTrue();
  }

  @Test
  void theFormSaysWhatEachLevelIncludes() {
    give(BOB, "admin");
    roles.grant("admin", PermissionForm.MANAGE);

    assertThat(
            PermissionForm.of(acl.on(org), bob.explain(PermissionForm.MANAGE))
                .render(Locale.ENGLISH))
        .contains("Includes repos#write, repos#read<", "Includes repos#read<");
    assertThat(acl.on(org).implied(READ)).isEmpty();
  }

  @Test
  void aCollectionIsCheckedForAllOrAnyInAFewStatements() {
    List<Repo> repos = new ArrayList<>(List.of(repo));
    for (int i = 0; i < 40; i++) {
      repos.add(save(new Repo()));
    }
    acl.onAll(repos.subList(1, 41)).allow(WRITE, BOB);
    commit();
    Actor actor = bob;

    assertThat(unit.statements(() -> actor.checkAny("repos#write", repos))).hasSizeLessThan(12);
    actor.checkAll(READ, repos.subList(1, 41));
    assertThatThrownBy(() -> actor.checkAll("repos#write", repos))
        .isInstanceOf(ForbiddenException.class)
        .hasMessageContaining("on Repo " + repo.id + ",");
    assertThatThrownBy(() -> actor.checkAny(ADMIN, repos)).isInstanceOf(ForbiddenException.class);
    assertThatThrownBy(() -> actor.checkAll(READ, List.of())).hasMessageContaining("no entity");
    assertThatThrownBy(() -> actor.checkAny(READ, List.of())).hasMessageContaining("no entity");
  }

  @Test
  void noLevelGivesTheRightToManageTheWholeApplication() {
    give(BOB, "librarian");
    roles.grant("librarian", "wikis#*");

    assertThat(bob.can("acl#manage", save(new Wiki()))).isTrue();
    assertThat(bob.can("acl#manage")).isFalse();
  }

  @Test
  void aPolicyTesterKnowsTheLevelsOfTheClassesThatItMeetsOrIsGiven() {
    PolicyTester staff = PolicyTester.as(BOB).withRoles("staff");

    assertThat(staff.can(READ, repo)).isTrue();
    assertThat(staff.can(READ, org)).isFalse();
    assertThat(staff.withLevelsOf(Repo.class).can(READ, org)).isTrue();
    assertThat(PolicyTester.as(BOB).withGrants(ADMIN).can(READ, repo)).isTrue();
    assertThat(PolicyTester.as(BOB).withGrants(READ).can(WRITE, repo)).isFalse();
  }

  @Entity(name = "Mirror")
  @Permittable(
      masks = {
        @Mask(route = READ, implies = ADMIN),
        @Mask(route = "mirrors#sync", implies = "pull")
      })
  static class Mirror {
    @Id Long id;
  }

  @Test
  void aCycleAcrossClassesOrAMalformedLevelStopsStartUp() {
    assertThatThrownBy(
            () ->
                Setup.of(Coder.class, Org.class, Repo.class, Mirror.class)
                    .schemaAction("none")
                    .start(database))
        .rootCause()
        .hasMessageContaining("\"repos#write\" implies \"repos#read\", which implies it in turn")
        .hasMessageContaining("The route \"pull\" is malformed");
  }
}
