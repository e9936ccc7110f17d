package dev.permittable.acl.jpa.change.role;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.decide.SiteContract;
import dev.permittable.acl.jpa.support.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ConcurrentRolesTest extends SiteContract {
  private static final int ROUNDS = 5;

  @Test
  void nodesThatStartTogetherAllSynchronizeAndKeepMemberships() throws Exception {
    give(bob, "admin");
    commit();

    try (Unit second = unit.anotherNode();
        Unit third = unit.anotherNode()) {
      for (int round = 0; round < ROUNDS; round++) {
        String editor = "editor" + round;
        List<RoleDefinition> definitions =
            List.of(
                RoleDefinition.of("admin").granting("audit" + round, "shared").including(editor),
                RoleDefinition.of(editor).granting("shared", "articles#*").withGrantable("export"));
        Consumer<Roles> forwards = node -> node.synchronize(definitions);
        Consumer<Roles> backwards =
            node -> node.synchronize(List.of(definitions.get(1), definitions.get(0)));

        assertThat(race(Map.of(unit, forwards, second, backwards, third, forwards))).isEmpty();

        commit();
        assertThat(acl.as(bob).roles()).containsExactlyInAnyOrder("admin", editor);
        assertThat(roles.actionsOf("admin")).containsExactly("audit" + round, "shared");
        commit();
      }
    }
  }

  @Test
  void ofTwoInclusionsThatWouldCloseACycleOneIsRefused() throws Exception {
    try (Unit second = unit.anotherNode()) {
      for (int round = 0; round < ROUNDS; round++) {
        List<String> ring = List.of("a" + round, "b" + round, "c" + round, "d" + round);
        ring.forEach(roles::create);
        roles.include(ring.get(0), ring.get(1));
        roles.include(ring.get(2), ring.get(3));
        commit();

        // The two writes share no role, so locking only the roles they name would let both pass.
        List<Throwable> failures =
            race(
                Map.of(
                    unit,
                    node -> node.include(ring.get(1), ring.get(2)),
                    second,
                    node -> node.include(ring.get(3), ring.get(0))));

        assertThat(failures).singleElement().isInstanceOf(IllegalArgumentException.class);
        assertThat(ring.stream().flatMap(role -> roles.includedIn(role).stream())).hasSize(3);
      }
    }
  }

  @Test
  void aMembershipThatRacesTheDeleteOfItsRoleDoesNotOutliveIt() throws Exception {
    try (Unit second = unit.anotherNode()) {
      for (int round = 0; round < ROUNDS; round++) {
        roles.create("temp");
        commit();

        assertThat(
                race(
                    Map.of(
                        unit,
                        node -> node.delete("temp"),
                        second,
                        node -> node.assign(bob, "temp"))))
            .allMatch(IllegalArgumentException.class::isInstance);

        roles.create("temp");
        assertThat(roles.members("temp", 0, 9)).isEmpty();
      }
    }
  }

  /** Runs each write on its node, all at once and after a read, and returns what they threw. */
  private static List<Throwable> race(Map<Unit, Consumer<Roles>> writes)
      throws InterruptedException {
    Phaser start = new Phaser(writes.size());
    List<Callable<Object>> tasks = new ArrayList<>();
    writes.forEach(
        (node, write) ->
            tasks.add(
                Executors.callable(
                    () ->
                        node.run(
                            em -> {
                              Roles roles = Acl.of(em).roles();
                              try {
                                // On MariaDB this fixes a snapshot from before the other's commit.
                                roles.list(0, 1);
                              } finally {
                                start.arriveAndAwaitAdvance();
                              }
                              write.accept(roles);
                            }))));
    ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
    try {
      List<Throwable> failures = new ArrayList<>();
      for (Future<Object> result : threads.invokeAll(tasks)) {
        try {
          result.get();
        } catch (ExecutionException failure) {
          failures.add(failure.getCause());
        }
      }
      return failures;
    } finally {
      threads.shutdownNow();
    }
  }
}
