package dev.permittable.acl.jpa.change.write;

import static dev.permittable.acl.jpa.change.write.Firm.DROP;
import static dev.permittable.acl.jpa.change.write.Firm.SEE;
import static dev.permittable.acl.jpa.change.write.Firm.WORK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.change.write.Firm.Badge;
import dev.permittable.acl.jpa.change.write.Firm.Employee;
import dev.permittable.acl.jpa.change.write.Firm.Link;
import dev.permittable.acl.jpa.change.write.Firm.Project;
import dev.permittable.acl.jpa.change.write.Firm.Step;
import dev.permittable.acl.jpa.change.write.Firm.Task;
import dev.permittable.acl.jpa.support.Stateless;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.StatelessSession;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;

/** The rows of the manual's table. */
class WritesTest extends InFirm {
  @Test
  void aRefusalNamesTheActorTheChangeTheEntityAndTheRoute() {
    assertThatThrownBy(() -> as(bob, em -> in(em, annsTask).title = "mine"))
        .hasMessageStartingWith(
            "Employee:%d may not change title of Task %d, which needs \"projects#work\"",
            bob.id, annsTask.id)
        .isInstanceOfSatisfying(
            ForbiddenException.class,
            refusal -> assertThat(refusal.decision().route()).isEqualTo(WORK));
    assertStored(cid, em -> in(em, annsTask).title = "ours");
  }

  @Test
  void aPlainChangeIsDecidedByOneStatement() {
    Subject outsider = Subject.of("sso", "dora");
    asSystem(em -> em.persist(boss(ann)));
    unit.run(
        em ->
            Acl.of(em)
                .on(em.find(Badge.class, in(em, ann).badges.iterator().next().id))
                .allow("badges#give", outsider));
    Consumer<EntityManager> rename =
        em -> {
          em.createQuery("from Badge", Badge.class).getSingleResult().title = "chief";
          assertThat(unit.statements(em::flush)).hasSize(2);
        };

    assertRefused(Subject.of("sso", "eve"), "change title", rename);
    assertStored(outsider, rename);
  }

  @Test
  void aRefusalThatIsCaughtStillStoresNothing() {
    assertDoomed(
        () ->
            as(
                ann,
                em -> {
                  in(em, annsTask).title = "allowed";
                  em.flush();
                  in(em, bobsTask).title = "forbidden";
                  assertThatThrownBy(em::flush).isInstanceOf(ForbiddenException.class);
                  assertThatThrownBy(em::flush).isInstanceOf(ForbiddenException.class);
                  em.clear();
                }));
  }

  @Test
  void namingOneselfTheOwnerOrDraftingAnEntryOpensNoProject() {
    allow(bobs, SEE, ann);
    assertRefused(
        ann,
        "\"projects#work\" on Project " + bobs.id,
        em -> {
          Task task = task(in(em, bobs));
          task.owner = in(em, ann);
          em.persist(task);
        });
    assertRefused(
        ann,
        "insert Project",
        em -> {
          Project project = project(null);
          Acl.of(em).on(project).allow(WORK, ann);
          em.persist(project);
        });
  }

  @Test
  void anEntityMayBeFilledInAfterItsIdentityInsert() {
    assertStored(
        ann,
        em -> {
          Task task = new Task();
          em.persist(task);
          task.project = in(em, anns);
        });
    assertRefused(
        ann,
        "insert Task",
        em -> {
          Task task = task(in(em, anns));
          em.persist(task);
          em.flush();
          task.project = in(em, bobs);
        });
  }

  @Test
  void anEarlyInsertIsJudgedAsItWasSentIfNoFlushMendsIt() {
    assertRefused(
        ann,
        "insert Task",
        em -> {
          Task task = task(in(em, bobs));
          em.persist(task);
          task.project = in(em, anns);
          em.clear();
        });
  }

  @Test
  void aRowThatAnotherActorInsertedInTheSameTransactionIsStored() {
    assertRefused(
        bob,
        "change owner",
        em -> {
          Project project = project(in(em, ann));
          Acl.of(em).runAs(Acl.of(em).as(ann), () -> em.persist(project));
          project.owner = in(em, bob);
        });
  }

  @Test
  void aCallbackAloneDoesNotMakeANewRowNeedItsRouteAgain() {
    assertStored(
        ann,
        em -> {
          Task task = task(null);
          task.owner = in(em, ann);
          em.persist(task);
          Acl.of(em).runAsSystem(() -> task.owner = in(em, bob));
          task.tags = new HashSet<>();
        });
  }

  @Test
  void aParentAndItsChildrenAreMadeTogether() {
    assertStored(
        cid,
        em -> {
          Project project = project(null);
          project.seats.add(seat(project, in(em, cid)));
          project.tasks.add(task(project));
          em.persist(project);
        });
  }

  @Test
  void aLastChangeMayComeWithTheOneThatClosesItsProject() {
    assertStored(
        ann,
        em -> {
          in(em, anns).title = "closed";
          em.persist(task(in(em, anns)));
        });
    assertRefused(ann, "change title", em -> in(em, anns).title = "open again");
  }

  @Test
  void aMergeIsJudgedWithItsCascades() {
    allow(bobs, SEE, ann);
    bobsTask.title = "taken";
    anns.tasks.add(bobsTask);

    assertRefused(ann, "Task " + bobsTask.id, em -> em.merge(anns));
  }

  @Test
  void aCollectionIsPartOfItsOwner() {
    assertRefused(bob, "change tags", em -> in(em, annsTask).tags.add("x"));
    assertRefused(bob, "change steps", em -> in(em, anns).steps.add(new Step()));
    assertStored(cid, em -> in(em, anns).steps.add(new Step()));
    assertRefused(bob, "change steps", em -> in(em, anns).steps.clear());
    // Hibernate 6 writes the collections of a read-only entity, and 7 refuses to.
    assertThatThrownBy(
            () ->
                as(
                    bob,
                    em -> {
                      Task task = in(em, annsTask);
                      em.unwrap(Session.class).setReadOnly(task, true);
                      task.tags.add("x");
                    }))
        .hasMessageContaining("tags");
  }

  @Test
  void anOrphanNeedsTheRouteUnlessItsParentGoesToo() {
    unit.run(em -> Acl.of(em).on(annsTask).deny(DROP, ann));

    assertRefused(ann, "delete Task", em -> in(em, anns).tasks.clear());
    assertRefused(cid, "delete Project", em -> em.remove(em.getReference(Project.class, anns.id)));
    assertStored(ann, em -> em.remove(in(em, anns)));
  }

  @Test
  void anUpdateThatHidesARowIsADelete() {
    assertRefused(cid, "which is to delete it", em -> in(em, annsTask).state = "gone");
    assertStored(cid, em -> in(em, annsTask).state = "done");
    assertStored(ann, em -> in(em, annsTask).state = "gone");
  }

  @Test
  void aMoveNeedsBothEnds() {
    Consumer<EntityManager> move = em -> in(em, annsTask).project = in(em, bobs);
    assertRefused(ann, "to its new parent", move);
    allow(bobs, WORK, cid);
    assertRefused(cid, "from its parent", move);
    allow(annsTask, DROP, cid);
    assertStored(cid, move);
  }

  @Test
  void aNewOwnerNeedsEachRouteThatAnOwnerGets() {
    assertRefused(
        cid,
        "change the owner owner of Task %d, which needs \"projects#drop\"".formatted(annsTask.id),
        em -> in(em, annsTask).owner = in(em, cid));
    assertStored(ann, em -> in(em, annsTask).owner = in(em, cid));
  }

  @Test
  void anyEntityRefersOnlyToWhatTheActorMayRead() {
    Link link = new Link();
    link.task = bobsTask;
    assertRefused(ann, "\"projects#see\" on Task " + bobsTask.id, em -> em.merge(link));
    assertStored(bob, em -> em.persist(link));
    assertRefused(ann, "take a reference out of task", em -> in(em, link).task = null);
    assertStored(ann, em -> in(em, link).title = "no reference changes");
    assertStored(ann, em -> em.remove(in(em, link)));
  }

  @Test
  void aProtectedFieldKeepsItsValueOrItsDefault() {
    assertRefused(ann, "does not let them write budget", em -> in(em, annsTask).budget = 99);
    assertRefused(ann, "does not let them write edits", em -> in(em, annsTask).edits = 50);
    for (Consumer<Task> forbidden :
        List.<Consumer<Task>>of(task -> task.budget = 0, task -> task.checker = bob)) {
      Task task = task(anns);
      forbidden.accept(task);
      assertRefused(ann, "keep the class's default", em -> em.merge(task));
    }
    Task checked = task(anns);
    checked.checker = ann;
    assertStored(ann, em -> em.merge(checked));
    asSystem(em -> em.persist(boss(ann)));
    assertStored(ann, em -> in(em, annsTask).budget = 99);
  }

  @Test
  void whatACallbackSetsIsNotTheActorsDoingEvenIfTheFlushComesLater() {
    as(
        ann,
        em -> {
          Task task = in(em, annsTask);
          task.title = "first";
          em.createQuery("from Badge").getResultList();
          task.title = "second";
          em.flush();
          task.title = "third";
        });

    assertThat(unit.<Task>call(em -> in(em, annsTask)).edits).isGreaterThan(2);
  }

  @Test
  void aCopyWithNoSnapshotIsComparedWithItsRow() {
    assertRefused(
        ann,
        "budget",
        em -> {
          Task task = in(em, annsTask);
          em.unwrap(Session.class).setReadOnly(task, true);
          task.budget = 99;
          em.unwrap(Session.class).setReadOnly(task, false);
          task.title = "carries the budget along";
        });
  }

  @Test
  void aDetachedCopyThatHibernate6ReattachesIsJudgedOnItsRow() {
    var update =
        Stream.of(Session.class.getMethods())
            .filter(method -> method.toString().endsWith(".update(java.lang.Object)"))
            .findFirst();
    Assumptions.assumeTrue(update.isPresent());
    Consumer<EntityManager> reattach =
        em -> ReflectionSupport.invokeMethod(update.get(), em.unwrap(Session.class), bobs);
    bobs.owner = ann;

    assertRefused(ann, "change owner", reattach);
    assertStored(bob, reattach);
  }

  @Test
  void anOutdatedCopyGivesNoRightAndTakesNoOwnerBack() {
    allow(anns, WORK, ann);
    try (EntityManager em = unit.factory().createEntityManager()) {
      Project outdated = in(em, anns);
      asSystem(other -> in(other, anns).owner = in(other, bob));
      Acl acl = Acl.of(em);

      assertThatThrownBy(
              () -> unit.transact(em, () -> acl.runAs(acl.as(ann), () -> outdated.title = "new")))
          .hasMessageContaining("change the owner");
    }
  }

  @Test
  void aStatelessSessionWritesOnlyForTheSystem() {
    List<String> before = tables();
    annsTask.title = "new";
    List<Consumer<StatelessSession>> writes =
        List.of(
            session -> session.insert(task(anns)),
            session -> session.update(annsTask),
            session -> session.upsert(annsTask),
            session -> session.delete(annsTask));

    writes.forEach(
        write ->
            assertRefused(ann, "A StatelessSession may not", em -> Stateless.run(unit, write)));
    Stateless.run(unit, session -> session.insert(new Employee()));
    bobsTask.title = "new";
    asSystem(em -> Stateless.run(unit, session -> session.update(bobsTask)));
    assertThat(tables()).isNotEqualTo(before).anyMatch(cell -> cell.endsWith(" new"));
  }

  @Test
  void oneRowAndAHundredNeedTheSameStatements() {
    List<Task> tasks = new ArrayList<>();
    asSystem(
        em ->
            IntStream.range(0, 101)
                .forEach(
                    i -> {
                      Project project = em.merge(project(ann));
                      tasks.add(em.merge(task(project)));
                    }));
    List<BiConsumer<EntityManager, Task>> changes =
        List.of(
            (em, task) -> task.title = "new",
            (em, task) -> task.tags.add("new"),
            (em, task) -> em.persist(task(task.project)),
            (em, task) -> task.project = em.getReference(Project.class, anns.id),
            EntityManager::remove);

    for (BiConsumer<EntityManager, Task> change : changes) {
      assertThat(reads(tasks.subList(1, 101), change))
          .as("change %d", changes.indexOf(change))
          .hasSameSizeAs(reads(tasks.subList(0, 1), change))
          .isNotEmpty();
    }
  }

  private List<String> reads(List<Task> tasks, BiConsumer<EntityManager, Task> change) {
    List<String> sent = new ArrayList<>();
    as(
        ann,
        em -> {
          em.createQuery("from Task t left join fetch t.tags where t in :all", Task.class)
              .setParameter("all", tasks)
              .getResultList()
              .forEach(task -> change.accept(em, task));
          sent.addAll(unit.statements(em::flush));
        });
    // What follows a delete is the cleaning up of its entries.
    return sent.stream()
        .takeWhile(sql -> !sql.startsWith("delete from Task"))
        .filter(sql -> !sql.matches("(?s)(insert|update|delete) .*"))
        .toList();
  }

  @Test
  void anEntityThatTouchesNothingEnforcedNeedsNoActorAndNoStatement() {
    assertThat(unit.statements(() -> unit.run(em -> in(em, ann).title = "Ann"))).hasSize(2);
  }
}
