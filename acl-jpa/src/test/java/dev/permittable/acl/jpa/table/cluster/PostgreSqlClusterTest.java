package dev.permittable.acl.jpa.table.cluster;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "test.cluster", matches = "true")
class PostgreSqlClusterTest extends ClusterContract {
  @Override
  Cluster start() throws IOException {
    return new PostgreSqlCluster();
  }

  @Test
  void withRemoteApplyARevokeIsNotAcknowledgedUntilTheStandbyShowsIt() {
    Database primary = cluster.writers().get(0);
    Database standby = cluster.readers().get(0);
    Note note = sharedNote(on(standby));
    List<CompletableFuture<Void>> revoke = new ArrayList<>();
    whileLagging(
        standby,
        () -> {
          revoke.add(
              CompletableFuture.runAsync(
                  () -> on(primary).run(em -> Acl.of(em).on(note).reset(EDIT, ANN))));
          while (!revoke.get(0).isDone()
              && primary.count("pg_stat_activity where wait_event = 'SyncRep'") == 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
          }
          assertThat(revoke.get(0)).isNotDone();
        });
    revoke.get(0).join();
    assertThat(annMayEdit(on(standby))).isFalse();
  }

  @Test
  void withTheDefaultSettingALaggingStandbyStillAllows() {
    Database standby = cluster.readers().get(0);
    Unit primary = on(cluster.writers().get(0));
    Note note = sharedNote(on(standby));
    whileLagging(
        standby,
        () -> {
          primary.run(
              em -> {
                em.createNativeQuery("set local synchronous_commit = on").executeUpdate();
                Acl.of(em).on(note).reset(EDIT, ANN);
              });
          assertThat(annMayEdit(primary)).isFalse();
          assertThat(annMayEdit(on(standby))).isTrue();
        });
  }

  private static void whileLagging(Database standby, Runnable work) {
    standby.execute("select pg_wal_replay_pause()");
    try {
      while (!standby.column("select pg_get_wal_replay_pause_state()").contains("paused")) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      }
      work.run();
    } finally {
      standby.execute("select pg_wal_replay_resume()");
    }
  }
}
