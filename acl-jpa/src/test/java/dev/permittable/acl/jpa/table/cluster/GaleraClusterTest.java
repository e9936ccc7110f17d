package dev.permittable.acl.jpa.table.cluster;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.change.share.ManagerRace;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.resource.transaction.spi.TransactionObserver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "test.cluster", matches = "true")
class GaleraClusterTest extends ClusterContract {
  private static final int RACES = Integer.getInteger("test.races", 40);

  @Override
  Cluster start() throws IOException {
    return new GaleraCluster();
  }

  @Test
  void aLaggingNodeStillAllowsOnlyWithoutSyncWait() throws SQLException {
    Database lagging = cluster.readers().get(1);
    Unit hasty =
        on(lagging.through(lagging.serverUrl()).withOption("sessionVariables=wsrep_sync_wait=0"));
    Note note = sharedNote(on(lagging));
    CompletableFuture<Boolean> waiting;
    try (Connection connection = lagging.connect();
        Statement statement = connection.createStatement()) {
      // This keeps the node from applying the revoke.

      statement.execute("flush tables with read lock");
      on(cluster.writers().get(0)).run(em -> Acl.of(em).on(note).reset(EDIT, ANN));
      waiting = CompletableFuture.supplyAsync(() -> annMayEdit(on(lagging)));
      assertThat(annMayEdit(hasty)).isTrue();
      assertThat(waiting.copy().completeOnTimeout(null, 300, TimeUnit.MILLISECONDS).join())
          .isNull();
    }
    assertThat(waiting.join()).isFalse();
  }

  @Test
  void noGrantOutlivesASubjectThatAnotherNodeDeletes() {
    Note note = first().persist(new Note(0));
    first().run(em -> Acl.of(em).roles().create("editor"));
    for (long id = 1; id <= RACES; id++) {
      User user = first().persist(new User(id));
      boolean asMember = id % 2 == 0;
      race(
          em -> {
            if (asMember) {
              Acl.of(em).roles().assign(user, "editor");
            } else {
              Acl.of(em).on(note).allow(EDIT, user);
            }
          },
          em -> em.remove(em.find(User.class, user.id)));
    }
    assertNone(
        Stored.ENTRIES
            + " where not seeded and subject not in (select concat('User:', id) from users)");
    assertNone(
        Stored.MEMBERSHIPS + " where subject not in (select concat('User:', id) from users)");
  }

  @Test
  void noGrantOutlivesAnEntityOrRoleThatAnotherNodeDeletes() {
    for (long id = 1; id <= RACES; id++) {
      Note note = first().persist(new Note(id));
      String role = "r" + id;
      first().run(em -> Acl.of(em).roles().create(role));
      race(
          em -> Acl.of(em).on(note).allow(EDIT, Subject.role(role)),
          id % 2 == 0
              ? em -> em.remove(em.find(Note.class, note.id))
              : em -> Acl.of(em).roles().delete(role));
    }
    assertNone(Stored.ENTRIES + " where entity_id not in (select id from Note)");
    assertNone(
        Stored.ENTRIES
            + " where subject in (select concat('role:', role_name) from acl_role where deleted)");
  }

  @Test
  void changesToRolesOnTwoNodesLeaveNoRoleThatNothingLeadsTo() {
    for (int i = 0; i < RACES; i++) {
      List<String> roles = List.of("top" + i, "middle" + i, "low" + i);
      first()
          .run(
              em -> {
                roles.forEach(Acl.of(em).roles()::create);
                Acl.of(em).roles().include(roles.get(1), roles.get(2));
              });
      race(
          em -> Acl.of(em).roles().include(roles.get(0), roles.get(1)),
          em -> Acl.of(em).roles().exclude(roles.get(1), roles.get(2)));
      first()
          .run(
              em -> {
                Function<String, Set<String>> held =
                    role -> Acl.of(em).as(Subject.role(role)).roles();
                assertThat(held.apply(roles.get(0)).contains(roles.get(2)))
                    .isEqualTo(
                        held.apply(roles.get(0)).contains(roles.get(1))
                            && held.apply(roles.get(1)).contains(roles.get(2)));
              });
    }
  }

  @Test
  void ofTwoManagersWhoLeaveOnTwoNodesOneStays() {
    for (int round = 0; round < RACES; round++) {
      assertThat(ManagerRace.run(first(), on(cluster.writers().get(1)), round))
          .containsExactlyInAnyOrder(true, false);
    }
  }

  private Unit first() {
    return on(cluster.writers().get(0));
  }

  /** Commits both at once, on two nodes. Galera may refuse one of them. */
  private void race(Consumer<EntityManager> one, Consumer<EntityManager> other) {
    Phaser ready = new Phaser(2);
    List<CompletableFuture<Boolean>> commits = new ArrayList<>();
    for (Consumer<EntityManager> work : List.of(one, other)) {
      Unit node = on(cluster.writers().get(commits.size()));
      commits.add(
          CompletableFuture.supplyAsync(
              () -> commits(node, work, ready), task -> new Thread(task).start()));
    }
    assertThat(commits).map(CompletableFuture::join).contains(true);
  }

  private static boolean commits(Unit node, Consumer<EntityManager> work, Phaser ready) {
    try {
      node.run(
          em -> {
            work.accept(em);
            em.flush();
            // As the last step before the commit, after the library's own.
            em.unwrap(SharedSessionContractImplementor.class)
                .getTransactionCoordinator()
                .addObserver(new Meeting(ready));
          });
      return true;
    } catch (PersistenceException failure) {
      assertThat(RetryingNodes.sqlCause(failure).getSQLState()).isEqualTo("40001");
      return false;
    } finally {
      ready.forceTermination();
    }
  }

  private record Meeting(Phaser ready) implements TransactionObserver {
    @Override
    public void afterBegin() {}

    @Override
    public void beforeCompletion() {
      ready.arriveAndAwaitAdvance();
    }

    @Override
    public void afterCompletion(boolean successful, boolean delayed) {}
  }

  private void assertNone(String rows) {
    assertThat(cluster.readers()).map(node -> node.count(rows)).containsOnly(0L);
    assertThat(cluster.readers().get(0).count("acl_role_lock where tenant <> ''")).isZero();
  }
}
