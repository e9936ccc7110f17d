package dev.permittable.acl.jpa.table.history;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Stored;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Test;

/** Every way in which the tables change. */
class RecordingTest extends HistoryContract {
  @Test
  void eachEditHasItsOldAndNewValueAndARepeatHasNoRecord() {
    assertThat(all()).as("seeding").isEmpty();
    assertThat(
            recordedBy(
                acl -> {
                  Permissions entries = acl.on(note);
                  entries.allow(EDIT, bob);
                  entries.allow(EDIT, bob);
                  entries.until(FRIDAY).allow(EDIT, bob);
                  entries.deny(EDIT, bob);
                  entries.reset(EDIT, bob);
                  entries.reset(EDIT, bob);
                  entries.unset(SHOW);
                  entries.reset(SHOW);
                  entries.reset(SHOW);
                }))
        .containsExactly(
            "ALLOW Note 1 articles#edit User:2 - > ALLOW",
            "ALLOW Note 1 articles#edit User:2 ALLOW > ALLOW@11",
            "DENY Note 1 articles#edit User:2 ALLOW@11 > DENY",
            "RESET Note 1 articles#edit User:2 DENY > -",
            "UNSET Note 1 articles#show seeded:ALLOW > UNSET",
            "RESET Note 1 articles#show UNSET > seeded:ALLOW");
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }

  @Test
  void whatHasEndedIsNoOldValueAndItsRemovalNoChange() {
    edit(
        acl -> {
          acl.roles().create("editor");
          acl.roles().assign(bob, "editor", FRIDAY);
          acl.on(note).until(FRIDAY).allow(EDIT, bob);
          acl.on(note).until(FRIDAY).allow(SHOW, bob);
        });
    clock.set(FRIDAY);

    assertThat(recordedBy(acl -> acl.on(note).allow(EDIT, bob)))
        .containsExactly("ALLOW Note 1 articles#edit User:2 - > ALLOW");
    assertThat(
            recorded(
                em -> assertThat(Maintenance.of(unit.factory()).sweep().removed()).isEqualTo(2)))
        .isEmpty();
  }

  @Test
  void bulkEditsAndResetsHaveARecordForEachEntry() {
    List<Note> notes = List.of(note, unit.persist(new Note(2)));

    assertThat(
            recordedBy(
                acl -> {
                  acl.onAll(notes).deny(SHOW);
                  acl.on(note).allow(EDIT, ANN);
                  acl.onAll(notes).resetAll();
                }))
        .containsExactlyInAnyOrder(
            "DENY Note 1 articles#show seeded:ALLOW > DENY",
            "DENY Note 2 articles#show seeded:ALLOW > DENY",
            "ALLOW Note 1 articles#edit oidc:ann - > ALLOW",
            "RESET Note 1 articles#show DENY > seeded:ALLOW (RESET_ALL)",
            "RESET Note 2 articles#show DENY > seeded:ALLOW (RESET_ALL)",
            "RESET Note 1 articles#edit oidc:ann ALLOW > - (RESET_ALL)");
  }

  @Test
  void theEditsOfANewEntityAreRecordedAsTheyAreStored() {
    Note fresh = new Note(2);
    fresh.getPermissions().allow(EDIT);
    fresh.getPermissions().deny(SHOW);
    fresh.getPermissions().reset(EDIT);

    assertThat(
            recorded(
                em -> {
                  em.persist(fresh);
                  fresh.getPermissions().until(FRIDAY).allow(EDIT, bob);
                }))
        .containsExactlyInAnyOrder(
            "DENY Note 2 articles#show seeded:ALLOW > DENY",
            "ALLOW Note 2 articles#edit User:2 - > ALLOW@11");
  }

  @Test
  void everyChangeToRolesIsRecordedOnce() {
    assertThat(
            recordedBy(
                acl -> {
                  Roles roles = acl.roles();
                  List<Runnable> steps =
                      List.of(
                          () -> roles.create("editor"),
                          () -> roles.create("editor", "Edits"),
                          () ->
                              roles.synchronize(
                                  List.of(
                                      RoleDefinition.of("chief")
                                          .including("editor")
                                          .granting("print"))),
                          () -> roles.registerAction("print", "Prints"),
                          () -> roles.addGrantable("editor", "print"),
                          () -> roles.assign(bob, "chief", FRIDAY),
                          () -> roles.assign(bob, "chief"),
                          () -> roles.grantDirectly(bob, "print"),
                          () -> roles.revokeDirectly(bob, "print"),
                          () -> roles.removeGrantable("editor", "print"),
                          () -> roles.revoke("chief", "print"),
                          () -> roles.exclude("chief", "editor"),
                          () -> roles.unassign(bob, "chief"),
                          () -> roles.deleteAction("print"),
                          () -> roles.delete("editor"));
                  for (Runnable step : steps) {
                    step.run();
                    step.run();
                  }
                }))
        .containsExactly(
            "CREATE_ROLE editor - > ALLOW",
            "CREATE_ROLE editor ALLOW > ALLOW'Edits'",
            "CREATE_ROLE chief - > ALLOW",
            "REGISTER_ACTION print - > ALLOW",
            "GRANT print chief - > ALLOW",
            "INCLUDE role:chief editor - > ALLOW",
            "REGISTER_ACTION print ALLOW > ALLOW'Prints'",
            "ADD_GRANTABLE print editor - > ALLOW",
            "ASSIGN User:2 chief - > ALLOW@11",
            "ASSIGN User:2 chief ALLOW@11 > ALLOW",
            "GRANT_DIRECTLY print User:2 editor - > ALLOW",
            "REVOKE_DIRECTLY print User:2 editor ALLOW > -",
            "REMOVE_GRANTABLE print editor ALLOW > -",
            "REVOKE print chief ALLOW > -",
            "EXCLUDE role:chief editor ALLOW > -",
            "UNASSIGN User:2 chief ALLOW > -",
            "DELETE_ACTION print ALLOW'Prints' > -",
            "DELETE_ROLE editor ALLOW'Edits' > -");
    assertThat(Stored.memberships(database)).isZero();
  }

  private void giveBobEverything(Acl acl) {
    acl.roles()
        .synchronize(
            List.of(
                RoleDefinition.of("editor").withGrantable("print"),
                RoleDefinition.of("chief").including("editor")));
    acl.roles().assign(bob, "editor");
    acl.roles().grantDirectly(bob, "print");
    acl.on(note).allow(EDIT, bob);
    acl.on(note).deny(SHOW, Subject.role("editor"));
  }

  @Test
  void whatGoesWithARoleIsRecorded() {
    edit(this::giveBobEverything);

    assertThat(recordedBy(acl -> acl.roles().delete("editor")))
        .containsExactlyInAnyOrder(
            "DELETE_ROLE editor ALLOW > -",
            "EXCLUDE role:chief editor ALLOW > - (DELETE_ROLE)",
            "REMOVE_GRANTABLE print editor ALLOW > - (DELETE_ROLE)",
            "RESET Note 1 articles#show role:editor DENY > - (DELETE_ROLE)",
            "UNASSIGN User:2 editor ALLOW > - (DELETE_ROLE)",
            "REVOKE_DIRECTLY print User:2 editor ALLOW > - (DELETE_ROLE)");
  }

  @Test
  void soIsADirectGrantThatLosesItsGround() {
    Map<String, Consumer<Roles>> ways =
        Map.of(
            "UNASSIGN", roles -> roles.unassign(bob, "editor"),
            "REMOVE_GRANTABLE", roles -> roles.removeGrantable("editor", "print"),
            "DELETE_ACTION", roles -> roles.deleteAction("print"));
    ways.forEach(
        (cause, way) -> {
          edit(this::giveBobEverything);
          assertThat(recordedBy(acl -> way.accept(acl.roles())))
              .contains("REVOKE_DIRECTLY print User:2 editor ALLOW > - (" + cause + ")");
        });
  }

  @Test
  void soIsWhatGoesWithASubjectOrAnEntity() {
    edit(this::giveBobEverything);
    unit.persist(new Note(2));

    assertThat(recorded(em -> em.remove(em.find(User.class, 2L))))
        .containsExactly(
            "RESET Note 1 articles#edit User:2 ALLOW > - (DELETE_SUBJECT)",
            "UNASSIGN User:2 editor ALLOW > - (DELETE_SUBJECT)",
            "REVOKE_DIRECTLY print User:2 editor ALLOW > - (DELETE_SUBJECT)");
    assertThat(recorded(em -> em.remove(em.find(Note.class, 2L)))).as("never edited").isEmpty();
    assertThat(
            recorded(
                em ->
                    unit.factory()
                        .unwrap(SessionFactory.class)
                        .inStatelessTransaction(session -> session.delete(note))))
        .containsExactly(
            "RESET Note 1 articles#show role:editor DENY > - (DELETE_ENTITY)",
            "DELETE_ENTITY Note 1 - > -");
  }

  @Test
  void soIsWhatASweepTakesButNotWhatSeedingJobsDo() {
    edit(this::giveBobEverything);
    database.execute("delete from users", "delete from acl_permission where seeded");
    Maintenance maintenance = Maintenance.of(unit.factory()).attributedTo(ANN);

    assertThat(
            recorded(
                em -> {
                  maintenance.dryRun().sweep();
                  assertThat(maintenance.reapplyMask(Note.class).written()).isEqualTo(Note.SEEDS);
                  maintenance.sweep();
                }))
        .containsExactly(
            "RESET Note 1 articles#edit User:2 ALLOW > - (SWEEP)",
            "UNASSIGN User:2 editor ALLOW > - (SWEEP)",
            "REVOKE_DIRECTLY print User:2 editor ALLOW > - (SWEEP)");
    assertThat(all().get(0).actor()).isEqualTo(ANN);
  }

  @Test
  void aDeleteOfMoreRowsThanAreReadAtOnceMissesNone() {
    edit(acl -> acl.roles().create("crowd"));
    database.execute(
        LongStream.range(0, 5003)
            .mapToObj(id -> "('oidc:" + id + "', '', 'crowd')")
            .collect(
                Collectors.joining(
                    ", ", "insert into acl_role_member (subject, tenant, role_name) values ", "")));

    edit(acl -> acl.roles().delete("crowd"));

    assertThat(database.column("select subject from acl_history where kind = 'UNASSIGN'"))
        .hasSize(5003)
        .doesNotHaveDuplicates();
  }

  @Test
  void aRollbackTakesTheRecordWithIt() {
    unit.run(
        em -> {
          Acl.of(em).on(note).allow(EDIT, bob);
          assertThat(Acl.of(em).history().ofEntity(note, 0, 10)).hasSize(1);
          unit.rollBack(em);
        });

    assertThat(all()).isEmpty();
  }

  @Test
  void theOldValueIsTheLatestAndNotThatOfAnEarlierSnapshot() {
    edit(acl -> acl.roles().create("editor"));
    Note other = unit.persist(new Note(2));

    assertThat(
            recordedBy(
                acl -> {
                  acl.as(bob).can(EDIT, note);
                  edit(
                      meanwhile -> {
                        meanwhile.on(note).allow(EDIT, ANN);
                        meanwhile.on(other).allow(EDIT, ANN);
                        meanwhile.roles().assign(ANN, "editor");
                      });
                  acl.on(note).deny(EDIT, ANN);
                  acl.roles().unassign(ANN, "editor");
                  acl.on(other).resetAll();
                }))
        .endsWith(
            "DENY Note 1 articles#edit oidc:ann ALLOW > DENY",
            "UNASSIGN oidc:ann editor ALLOW > -",
            "RESET Note 2 articles#edit oidc:ann ALLOW > - (RESET_ALL)");
  }

  @Test
  void writersAtOnceLeaveAnUnbrokenChainAndDoNotDeadlock() {
    edit(acl -> acl.roles().create("editor"));

    IntStream.range(0, 4)
        .mapToObj(
            writer ->
                CompletableFuture.runAsync(
                    () -> {
                      for (int round = 0; round < 10; round++) {
                        int step = 10 * writer + round;
                        edit(
                            acl -> {
                              if (step % 3 == 0) {
                                acl.roles().unassign(ANN, "editor");
                              } else {
                                acl.roles().assign(ANN, "editor", FRIDAY.plusSeconds(step));
                              }
                            });
                        unit.run(
                            em -> {
                              Note own = new Note(100 + step);
                              em.persist(own);
                              own.getPermissions().allow(EDIT, bob);
                            });
                      }
                    },
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);

    List<HistoryRecord> chain = unit.call(em -> Acl.of(em).history().ofSubject(ANN, 0, 100));
    assertThat(chain).hasSizeGreaterThan(24);
    for (int i = 1; i < chain.size(); i++) {
      assertThat(chain.get(i - 1).before()).isEqualTo(chain.get(i).after());
    }
  }
}
