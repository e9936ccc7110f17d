package dev.permittable.acl.jpa.table.history;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.History;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** A change that is written at a later flush still belongs to whoever made it. */
class AttributionTest extends HistoryContract {
  private static final Subject EVE = Subject.of("oidc", "eve");

  private List<String> authors(BiConsumer<EntityManager, History> work) {
    int before = all().size();
    unit.run(em -> work.accept(em, Acl.of(em).history()));
    List<HistoryRecord> records = all();
    return records.subList(0, records.size() - before).stream()
        .map(
            one ->
                one.kind()
                    + " "
                    + Objects.toString(one.entity(), one.role())
                    + " by "
                    + one.actor())
        .toList();
  }

  @Test
  void eachDeletionIsItsAuthors() {
    List<Note> notes = List.of(note, unit.persist(new Note(2)), unit.persist(new Note(3)));
    edit(
        acl -> {
          acl.onAll(notes).allow(EDIT, ANN);
          acl.roles().create("staff");
          acl.roles().assign(bob, "staff");
        });
    assertThat(
            authors(
                (em, history) -> {
                  em.remove(em.find(Note.class, 1L));
                  history.attributeTo(ANN);
                  em.remove(em.getReference(Note.class, 2L));
                  em.remove(em.find(User.class, 2L));
                  history.attributeTo(EVE);
                  em.remove(em.find(Note.class, 3L));
                  history.attributeTo(null);
                }))
        .containsExactlyInAnyOrder(
            "RESET Note 1 by null",
            "DELETE_ENTITY Note 1 by null",
            "RESET Note 2 by oidc:ann",
            "DELETE_ENTITY Note 2 by oidc:ann",
            "UNASSIGN staff by oidc:ann",
            "RESET Note 3 by oidc:eve",
            "DELETE_ENTITY Note 3 by oidc:eve");
  }

  @Test
  void aDeletionThatWasTakenBackDoesNotCount() {
    edit(acl -> acl.on(note).allow(EDIT, ANN));
    assertThat(
            authors(
                (em, history) -> {
                  Note loaded = em.find(Note.class, 1L);
                  history.attributeTo(ANN);
                  em.remove(loaded);
                  em.persist(loaded);
                  history.attributeTo(EVE);
                  em.remove(loaded);
                }))
        .containsExactlyInAnyOrder("RESET Note 1 by oidc:eve", "DELETE_ENTITY Note 1 by oidc:eve");
  }

  @Test
  void eachEditOfANewEntityIsItsAuthors() {
    assertThat(
            authors(
                (em, history) -> {
                  Note fresh = new Note(2);
                  em.persist(fresh);
                  fresh.getPermissions().unset(EDIT);
                  history.attributeTo(ANN);
                  fresh.getPermissions().until(FRIDAY).allow(EDIT, bob);
                  history.attributeTo(EVE);
                  fresh.getPermissions().deny(SHOW, bob);
                  history.attributeTo(bob);
                }))
        .containsExactlyInAnyOrder(
            "UNSET Note 2 by null", "ALLOW Note 2 by oidc:ann", "DENY Note 2 by oidc:eve");
  }

  @Test
  void anEditThatPrecedesEveryAuthorBelongsToWhoeverSavesTheEntity() {
    List<Note> fresh = List.of(new Note(2), new Note(3));
    fresh.forEach(one -> one.getPermissions().allow(EDIT, bob));
    assertThat(
            authors(
                (em, history) -> {
                  history.attributeTo(ANN);
                  em.persist(fresh.get(0));
                  history.attributeTo(EVE);
                  em.merge(fresh.get(1));
                  history.attributeTo(bob);
                }))
        .containsExactlyInAnyOrder("ALLOW Note 2 by oidc:ann", "ALLOW Note 3 by oidc:eve");
  }

  @Test
  void leftoversAreSweptByWhoeverUsesTheIdAgain() {
    edit(acl -> acl.on(note).allow(EDIT, ANN));
    database.execute("delete from Note");
    assertThat(
            authors(
                (em, history) -> {
                  history.attributeTo(ANN);
                  em.persist(new Note(1));
                  history.attributeTo(EVE);
                }))
        .containsExactlyInAnyOrder("RESET Note 1 by oidc:ann", "DELETE_ENTITY Note 1 by oidc:ann");
  }

  @Test
  void aSecondAttemptAfterARollbackIsItsOwnAuthors() {
    Note fresh = new Note(2);
    fresh.getPermissions().allow(EDIT, bob);
    assertThat(
            authors(
                (em, history) -> {
                  history.attributeTo(ANN);
                  em.persist(fresh);
                  em.getTransaction().rollback();
                  em.getTransaction().begin();
                  history.attributeTo(EVE);
                  em.persist(fresh);
                }))
        .containsExactly("ALLOW Note 2 by oidc:eve");
  }
}
