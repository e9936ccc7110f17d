package dev.permittable.acl.jpa.table.fault;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.PUBLISH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sixteen threads over two factories; {@code -Dtest.operations} sets how many changes they make.
 */
class LoadTest extends Contract {
  private static final int STEPS = Integer.getInteger("test.operations", 800) / Threads.COUNT;

  private List<Unit> nodes;

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void startSecondNode() {
    nodes = List.of(unit, unit.anotherNode());
    Worker.prepare(unit);
  }

  @AfterEach
  void stopSecondNode() {
    nodes.get(1).close();
  }

  @Test
  void threadsOnDifferentEntitiesNeverDeadlockLoseAWriteOrSeeAStaleAllow() throws Exception {
    List<Worker> workers =
        IntStream.range(0, Threads.COUNT)
            .mapToObj(number -> new Worker(number, inTurns(new Random(number))))
            .toList();
    Threads.run(number -> IntStream.range(0, STEPS).forEach(step -> workers.get(number).step()));
    Worker.assertAllIsKept(workers, unit, database);
  }

  private Worker.Nodes inTurns(Random random) {
    return (change, check) -> {
      int node = random.nextInt(2);
      nodes.get(node).run(change);
      nodes.get(1 - node).run(check);
    };
  }

  @Test
  void threadsThatEachCreateAnEntityAndGrantOnItNeverDeadlock() throws Exception {
    Threads.run(
        number -> {
          for (int i = 0; i < 10; i++) {
            nodes.get(i % 2).run(LoadTest::createAndShare);
          }
        });
    assertThat(Stored.entries(database)).isEqualTo(Threads.COUNT * 10 * (Article.SEEDS + 1));
  }

  @Test
  void threadsThatEditOneEntityLoseNoWriteAndStoreEachEntryOnce() throws Exception {
    Note note = unit.persist(new Note(1));
    Subject all = Subject.of("oidc", "all");
    Threads.run(
        number -> {
          Unit node = nodes.get(number % 2);
          node.run(em -> Acl.of(em).on(note).allow(EDIT, all));
          node.run(em -> Acl.of(em).roles().assign(all, Worker.ROLE));
          node.run(em -> Acl.of(em).on(note).allow(EDIT, Subject.of("oidc", "t" + number)));
        });
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 1 + Threads.COUNT);
    assertThat(Stored.memberships(database)).isOne();
    unit.run(em -> Acl.of(em).on(note).reset(EDIT, all));
    unit.run(em -> assertThat(Acl.of(em).as(all).can(EDIT, note)).isFalse());
  }

  @Test
  void threadsThatFightOverTheSameEntitiesLeaveNoOrphans() throws Exception {
    assertNoOrphans(nodes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"repeatable read", "serializable"})
  void norDoTheyWhenOneNodeKeepsItsSnapshots(String level) throws Exception {
    assumeTrue(engine == Engine.POSTGRESQL, "the others are tested at their default");
    try (Unit strict = setup().schemaAction("none").start(database.atIsolation(level))) {
      assertNoOrphans(List.of(unit, strict));
    }
  }

  private void assertNoOrphans(List<Unit> nodes) throws Exception {
    AtomicInteger grants = new AtomicInteger();
    Threads.run(
        number -> {
          Random random = new Random(number);
          for (int step = 0; step < Math.max(30, STEPS / 10); step++) {
            try {
              grants.addAndGet(nodes.get(step % 2).call(em -> fight(em, random)));
            } catch (IllegalArgumentException | PersistenceException lostTheRace) {
              // The note or user went, or came, first; the transaction was rolled back whole.
            }
          }
        });
    assertThat(grants).hasPositiveValue();
    // Whatever belongs to a living note or user goes with it, so any row left was an orphan.
    unit.run(
        em -> {
          em.createQuery("from Note", Note.class).getResultList().forEach(em::remove);
          em.createQuery("from User", User.class).getResultList().forEach(em::remove);
        });
    assertThat(Stored.entries(database)).isZero();
    assertThat(Stored.memberships(database)).isZero();
  }

  private static void createAndShare(EntityManager em) {
    Article article = new Article();
    em.persist(article);
    em.flush();
    article.getPermissions().resetAll();
    article.getPermissions().allow(PUBLISH, em.getReference(User.class, Worker.SHARED_USER));
  }

  private static int fight(EntityManager em, Random random) {
    long noteId = random.nextInt(6);
    long userId = random.nextInt(6);
    Note note = em.find(Note.class, noteId);
    User user = em.find(User.class, userId);
    if (note == null || user == null) {
      em.persist(note == null ? new Note(noteId) : new User(userId));
      return 0;
    }
    if (random.nextInt(3) == 0) {
      em.remove(random.nextBoolean() ? note : user);
      return 0;
    }
    Acl.of(em).on(note).allow(EDIT, user);
    Acl.of(em).roles().assign(user, Worker.ROLE);
    return 1;
  }
}
