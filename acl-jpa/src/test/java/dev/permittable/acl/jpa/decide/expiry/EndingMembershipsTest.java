package dev.permittable.acl.jpa.decide.expiry;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.Membership;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.Team;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EndingMembershipsTest extends ExpiryContract {
  private static final Subject EDITOR = Subject.role("editor");

  @BeforeEach
  void createRoles() {
    with(
        acl ->
            acl.roles()
                .synchronize(
                    List.of(
                        RoleDefinition.of("editor").withGrantable("print"),
                        RoleDefinition.of("chief").including("editor").granting("reports#view"))));
  }

  @Test
  void theRolesEntriesAndThoseOfIncludedRolesEndWithIt() {
    with(
        acl -> {
          acl.roles().assign(bob, "chief", friday);
          acl.on(note).allow(EDIT, EDITOR);
          acl.on(note).deny(SHOW, EDITOR);
        });
    assertTurns(EDIT, true);
    assertTurns(SHOW, false);
  }

  @Test
  void aGroupsMembershipEndsForItsMembers() {
    Team team = unit.persist(new Team(1));
    unit.run(
        em -> {
          em.find(User.class, 2L).teams.add(em.find(Team.class, 1L));
          Acl.of(em).roles().assign(team, "editor", friday);
          Acl.of(em).roles().grant("editor", EDIT);
        });
    assertTurns(EDIT, true);
  }

  @Test
  void anEndedMembershipGivesNoRoleOrGrantAndIsInNoListing() {
    Subject ann = Subject.of("oidc", "ann");
    with(
        acl -> {
          Roles roles = acl.roles();
          Actor actor = acl.as(ann);
          roles.assign(ann, "chief", friday);
          roles.assign(bob, "chief");
          roles.grantDirectly(ann, "print");
          assertThat(roles.memberships("chief", 0, 5))
              .containsExactly(
                  new Membership(acl.subjectOf(bob), "chief", null),
                  new Membership(ann, "chief", friday));
          assertThat(
                  List.of(
                      actor.hasAllRoles("chief", "editor"),
                      actor.can("reports#view"),
                      actor.can("print")))
              .containsOnly(true);

          clock.set(friday);

          assertThat(
                  List.of(
                      actor.hasAnyRole("chief", "editor"),
                      actor.can("reports#view"),
                      actor.can("print")))
              .containsOnly(false);
          assertThat(actor.withRoles(List.of("chief")).can("reports#view")).isTrue();
          assertThat(roles.rolesOf(ann)).isEmpty();
          assertThat(roles.members("chief", 0, 5)).containsExactly(acl.subjectOf(bob));
          assertThat(acl.whoCan(SHOW, note, "oidc", 0, 5)).isEmpty();
          assertThatIllegalArgumentException().isThrownBy(() -> roles.grantDirectly(ann, "print"));
        });
  }

  @Test
  void assigningAgainMovesTheEndAndKeepsADirectGrantUnlessTheRoleHadEnded() {
    with(
        acl -> {
          Roles roles = acl.roles();
          roles.assign(bob, "editor");
          roles.grantDirectly(bob, "print");
          roles.assign(bob, "editor", friday);
          assertThat(roles.membershipsOf(bob))
              .extracting(Membership::expiresAt)
              .containsExactly(friday);
          assertThat(acl.as(bob).can("print")).isTrue();

          clock.set(friday);
          roles.assign(bob, "editor");
          assertThat(acl.as(bob).roles()).containsExactly("editor");
          assertThat(acl.as(bob).can("print")).isFalse();
        });
  }

  @Test
  void aQueryIsRefusedOnceARoleThatItCountsHasEnded() {
    with(
        acl -> {
          acl.on(note).allow(EDIT, EDITOR);
          acl.roles().assign(bob, "chief", friday.plusSeconds(1));
          acl.roles().assign(bob, "editor", friday);
          TypedQuery<Note> query = acl.as(bob).query(EDIT, Note.class);

          clock.set(friday);
          assertThat(query.getResultList()).as("still an editor as a chief").hasSize(1);
          clock.set(friday.plusSeconds(1));
          assertThatThrownBy(query::getResultList)
              .hasStackTraceContaining("role of the actor that has ended");
        });
  }

  @Test
  void soIsOneOutsideATransaction() {
    with(
        acl -> {
          acl.on(note).allow(EDIT, EDITOR);
          acl.roles().assign(bob, "editor", friday);
        });
    try (EntityManager em = unit.factory().createEntityManager()) {
      TypedQuery<Note> query = Acl.of(em).as(bob).query(EDIT, Note.class);
      assertThat(query.getResultList()).hasSize(1);
      clock.set(friday);
      assertThatThrownBy(query::getResultList).hasStackTraceContaining("has ended");
      assertMay(em, EDIT, false);
    }
  }

  @Test
  void aSweepTakesEndedMembershipsOfAnyTypeWithTheirDirectGrants() {
    with(
        acl -> {
          acl.roles().assign(bob, "editor", friday);
          acl.roles().grantDirectly(bob, "print");
          acl.roles().assign(Subject.of("oidc", "ann"), "editor", friday);
          acl.roles().assign(Subject.of("oidc", "ann"), "chief", friday.plusSeconds(1));
        });
    clock.set(friday);
    Maintenance maintenance = Maintenance.of(unit.factory()).batchSize(1);

    assertThat(maintenance.dryRun().sweep().removed()).isEqualTo(2);
    assertThat(maintenance.sweep().removed()).isEqualTo(3);
    assertThat(Stored.memberships(database)).isOne();
    with(
        acl -> {
          acl.roles().assign(bob, "editor");
          assertThat(acl.as(bob).can("print")).isFalse();
        });
  }
}
