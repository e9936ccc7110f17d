package dev.permittable.acl.jpa.change.share;

import static dev.permittable.acl.jpa.change.share.Drive.MANAGE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.SharingRefusedException;
import dev.permittable.acl.SharingRefusedException.Reason;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.change.share.Drive.Mate;
import dev.permittable.acl.jpa.change.share.Drive.Shelf;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;

/** The two managers of a new shelf leave it, or in odd rounds remove each other. */
public final class ManagerRace {
  private ManagerRace() {}

  /** Whether each still manages it afterwards. Both have read before either writes. */
  public static List<Boolean> run(Unit one, Unit other, int round) {
    List<Mate> managers = List.of(Drive.mate(100 + 2L * round), Drive.mate(101 + 2L * round));
    Shelf shelf = Drive.shelf(100 + round, null);
    one.run(
        em -> {
          managers.forEach(em::persist);
          em.persist(shelf);
          managers.forEach(manager -> Acl.of(em).on(shelf).allow(MANAGE, manager));
        });
    Phaser ready = new Phaser(2);
    IntStream.of(0, 1)
        .mapToObj(
            side ->
                CompletableFuture.runAsync(
                    () ->
                        leave(
                            side == 0 ? one : other,
                            shelf,
                            managers.get(side),
                            managers.get((side + round) % 2),
                            ready),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    return managers.stream()
        .map(manager -> one.call(em -> Acl.of(em).as(manager).can(MANAGE, shelf)))
        .toList();
  }

  private static void leave(Unit node, Shelf shelf, Mate actor, Mate leaver, Phaser ready) {
    try {
      node.run(
          em -> {
            Actor acting = Acl.of(em).as(actor);
            acting.check(MANAGE, shelf);
            ready.arriveAndAwaitAdvance();
            acting.unshare(shelf, leaver);
          });
    } catch (SharingRefusedException refusal) {
      assertThat(refusal.reason())
          .isEqualTo(actor == leaver ? Reason.LAST_MANAGER : Reason.NO_RIGHT);
    } catch (PersistenceException conflict) {
      // A cluster, or a server that checks its snapshots, refuses the later of the two itself.
      assertThat(conflict)
          .hasRootCauseInstanceOf(SQLException.class)
          .hasStackTraceContaining("try restarting transaction");
    } finally {
      ready.forceTermination();
    }
  }
}
