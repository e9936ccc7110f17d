package dev.permittable.acl.jpa.change.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.change.write.Firm.Link;
import dev.permittable.acl.jpa.change.write.Firm.Task;
import dev.permittable.acl.jpa.support.Jta;
import dev.permittable.acl.jpa.support.Logged;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityTransaction;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ActingTest extends InFirm {
  private Object supplied;

  @Override
  protected Setup setup() {
    return Firm.setup().with("permittable.actor", (Supplier<Object>) () -> supplied);
  }

  @AfterEach
  void signOut() {
    supplied = null;
  }

  private void rename(Task task) {
    unit.run(em -> in(em, task).title = UUID.randomUUID().toString());
  }

  @Test
  void withNobodyActingAWriteThrowsAndNamesTheMends() {
    assertThatThrownBy(() -> rename(annsTask))
        .rootCause()
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll(
            "change title of Task", "runAs", "runAsSystem", "permittable.actor");
  }

  @Test
  void theSupplierGivesAnEntityASubjectAnActorOrTheSystem() {
    try (EntityManager elsewhere = unit.factory().createEntityManager()) {
      for (Object actor :
          List.of(ann, Subject.of("Employee", ann.id.toString()), Acl.of(elsewhere).as(ann))) {
        supplied = actor;
        rename(annsTask);
        assertThatThrownBy(() -> rename(bobsTask)).hasRootCauseInstanceOf(ForbiddenException.class);
      }
    }
    supplied = Acl.SYSTEM;
    rename(bobsTask);
    assertRefused(
        null, "An anonymous actor may not", em -> in(em, bobsTask).title = "the block wins");
  }

  @Test
  void aChangeIsJudgedForWhoeverMadeIt() {
    assertRefused(
        ann,
        "Task " + bobsTask.id,
        em -> {
          in(em, bobsTask).title = "before the system's turn";
          Acl.of(em).runAsSystem(em::flush);
        });
    assertStored(
        ann,
        em -> {
          assertThat(Acl.of(em).callAsSystem(() -> in(em, bobsTask).title = "the system's"))
              .isEqualTo("the system's");
          in(em, annsTask).title = "Ann's again";
        });
  }

  @Test
  void aBlockInsideACallbackDoesNotSpeakForTheFlushThatCallsIt() {
    assertRefused(
        ann,
        "Task " + bobsTask.id,
        em -> {
          Task task = in(em, bobsTask);
          task.title = "forbidden";
          task.onAudit = () -> Acl.of(em).runAsSystem(() -> em.persist(new Link()));
        });
  }

  @Test
  void anEntityManagerThatIsClosedBeforeItsCommitIsStillJudged() {
    supplied = ann;
    Consumer<Task> renameAndClose =
        task -> {
          EntityManager em = unit.factory().createEntityManager();
          EntityTransaction transaction = em.getTransaction();
          transaction.begin();
          in(em, task).title = "new";
          em.close();
          transaction.commit();
        };

    renameAndClose.accept(annsTask);
    assertThatThrownBy(() -> renameAndClose.accept(bobsTask))
        .hasRootCauseInstanceOf(ForbiddenException.class);
    assertThat(database.column("select title from Task order by id")).containsExactly("new", null);
  }

  @Test
  void aBlockThatThrowsLeavesNothingForAnotherToStore() {
    List<Consumer<EntityManager>> changes =
        List.of(em -> in(em, bobsTask).title = "left", em -> em.persist(task(in(em, bobs))));

    for (Consumer<EntityManager> change : changes) {
      assertDoomed(
          () ->
              asSystem(
                  em ->
                      assertThatThrownBy(
                              () ->
                                  Acl.of(em)
                                      .runAs(
                                          Acl.of(em).as(ann),
                                          () -> {
                                            change.accept(em);
                                            throw new NoSuchElementException();
                                          }))
                          .isInstanceOf(NoSuchElementException.class)));
    }
  }

  @Test
  void aBlockThatThrowsHavingChangedNothingLeavesTheTransactionAlone() {
    assertStored(
        ann,
        em -> {
          assertThatThrownBy(
                  () ->
                      Acl.of(em)
                          .runAsSystem(
                              () -> {
                                throw new NoSuchElementException();
                              }))
              .isInstanceOf(NoSuchElementException.class);
          in(em, annsTask).title = "stored";
        });
  }

  @Test
  void changesOutsideATransactionCrossNoBlock() {
    try (EntityManager em = unit.factory().createEntityManager()) {
      Acl acl = Acl.of(em);
      assertThatThrownBy(() -> acl.runAs(acl.as(ann), () -> in(em, bobsTask).title = "inside"))
          .hasMessageContaining("make them inside a transaction");
      assertThat(in(em, bobsTask).title).isNull();

      in(em, bobsTask).title = "outside";
      assertThatThrownBy(() -> acl.runAsSystem(() -> unit.transact(em, em::flush)))
          .hasMessageContaining("make them inside a transaction");
    }
  }

  @Test
  void aCommitWithoutAFlushJudgesWhatWasInsertedEarly() {
    supplied = ann;

    assertThatThrownBy(
            () ->
                unit.run(
                    em -> {
                      em.unwrap(Session.class).setHibernateFlushMode(FlushMode.MANUAL);
                      Task task = task(in(em, bobs));
                      em.persist(task);
                      task.project = in(em, anns);
                    }))
        .hasRootCauseInstanceOf(ForbiddenException.class);
    assertThat(database.count("Task")).isEqualTo(2);
  }

  @Test
  void aRefusalUnderJtaRollsTheTransactionBack() {
    try (Unit jta = Jta.of(setup()).schemaAction("none").start(database)) {
      supplied = ann;
      jta.run(em -> em.persist(task(in(em, anns))));

      assertThatThrownBy(
              () ->
                  jta.run(
                      em -> {
                        em.persist(task(in(em, anns)));
                        in(em, bobsTask).title = "forbidden";
                      }))
          .hasRootCauseInstanceOf(ForbiddenException.class);
      assertThat(database.count("Task")).isEqualTo(3);
      assertThat(jta.poolWarnings()).isEmpty();
    }
  }

  @Test
  void reportModeLogsWhatWouldBeRefusedAndStoresIt() {
    try (Unit reporting =
        setup().with("permittable.enforcement", "report").schemaAction("none").start(database)) {
      List<String> lines =
          Logged.by(
              Enforced.class.getName(),
              () -> {
                reporting.run(em -> in(em, annsTask).title = "nobody's");
                supplied = ann;
                reporting.run(
                    em -> {
                      in(em, annsTask).title = "allowed";
                      in(em, bobsTask).title = "forbidden";
                      em.persist(boss(ann));
                    });
              });

      assertThat(lines)
          .satisfiesExactly(
              line -> assertThat(line).startsWith("Would be refused: Nobody acts"),
              line -> assertThat(line).contains("insert Badge", "badges#give"),
              line -> assertThat(line).contains("change title of Task " + bobsTask.id));
      assertThat(database.column("select title from Task order by id"))
          .containsExactly("allowed", "forbidden");
    }
  }
}
