package dev.permittable.acl.jpa;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.internal.api.job.Batches;
import dev.permittable.acl.jpa.internal.api.job.MaskJob;
import dev.permittable.acl.jpa.internal.api.job.PruneJob;
import dev.permittable.acl.jpa.internal.api.job.SweepJob;
import dev.permittable.acl.jpa.internal.hibernate.Versions;
import dev.permittable.acl.jpa.internal.springacl.ImportJob;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Jobs that bring stored entries in line with the code. Each works in batches, one transaction to a
 * batch, beside live traffic; under JTA, start them outside any transaction. A job that was
 * interrupted can simply be run again. Immutable and thread-safe.
 */
public final class Maintenance {
  /** What a job has done so far, or in a dry run would have. Only the library implements this. */
  public interface Progress {
    /** The entities, subjects, records of the history or Spring's lists looked at. */
    long examined();

    /** The entries inserted or updated. */
    long written();

    /**
     * The entries, memberships, direct grants or records deleted. A dry sweep counts an entry twice
     * if both its entity and its subject are gone, and leaves out the direct grants of ended
     * memberships.
     */
    long removed();

    /**
     * The last id that is done, for {@link #startingAfter}; null before the first, and in other
     * jobs.
     */
    @Nullable String lastId();
  }

  private final Batches batches;

  private Maintenance(Batches batches) {
    this.batches = batches;
  }

  /** Maintenance of a persistence unit, in batches of 500. */
  public static Maintenance of(EntityManagerFactory factory) {
    Versions.require();
    return of(factory::createEntityManager);
  }

  /** The same with a new entity manager for each batch, such as one for a tenant. */
  public static Maintenance of(Supplier<EntityManager> entityManagers) {
    return new Maintenance(new Batches(entityManagers, 500, false, null, progress -> {}, null));
  }

  /** This maintenance with another number of entities to a transaction, from 1 to 1,000. */
  public Maintenance batchSize(int size) {
    if (size < 1 || size > Jdbc.CHUNK) {
      throw new IllegalArgumentException(
          "The batch size is " + size + "; choose one from 1 to " + Jdbc.CHUNK);
    }
    return new Maintenance(
        new Batches(
            batches.entityManagers(),
            size,
            batches.dryRun(),
            batches.after(),
            batches.listener(),
            batches.actor()));
  }

  /** This maintenance counting what it would do, and changing and locking nothing. */
  public Maintenance dryRun() {
    return new Maintenance(
        new Batches(
            batches.entityManagers(),
            batches.size(),
            true,
            batches.after(),
            batches.listener(),
            batches.actor()));
  }

  /**
   * This maintenance taking up {@link #seed}, {@link #reapplyMask} or an import after an id already
   * done.
   */
  public Maintenance startingAfter(String id) {
    return new Maintenance(
        new Batches(
            batches.entityManagers(),
            batches.size(),
            batches.dryRun(),
            id,
            batches.listener(),
            batches.actor()));
  }

  /** This maintenance reporting after each batch. A listener that throws stops the job there. */
  public Maintenance onProgress(Consumer<Progress> listener) {
    return new Maintenance(
        new Batches(
            batches.entityManagers(),
            batches.size(),
            batches.dryRun(),
            batches.after(),
            listener,
            batches.actor()));
  }

  /** This maintenance naming an actor in the {@link History} of a sweep or an import. */
  public Maintenance attributedTo(Subject actor) {
    return new Maintenance(
        new Batches(
            batches.entityManagers(),
            batches.size(),
            batches.dryRun(),
            batches.after(),
            batches.listener(),
            actor));
  }

  /** Stores the mask's entries where an entity of the class lacks them. Stored entries stay. */
  public Progress seed(Class<?> type) {
    return new MaskJob(batches, type, false).run();
  }

  /** Makes the seeded entries of the class those of today's mask. Edited entries stay. */
  public Progress reapplyMask(Class<?> type) {
    return new MaskJob(batches, type, true).run();
  }

  /**
   * Deletes what belongs to entities and subjects that no longer exist, the entries of routes that
   * no mask of their type declares, and the entries and memberships that have ended. Apart from
   * such memberships, types unknown to this persistence unit are left alone. Run it only once every
   * node runs the same masks.
   */
  public Progress sweep() {
    return new SweepJob(batches).run();
  }

  /**
   * Copies the lists of Spring Security ACL from its four tables, which are only read. Entries that
   * were edited here stay.
   *
   * @param findings is told after each batch of what could not be carried over, and of where
   *     answers may differ; a dry run tells it the same
   */
  public Progress importSpringAcl(SpringAclMapping mapping, Consumer<ImportFinding> findings) {
    return new ImportJob(batches, mapping.rules(), findings).run();
  }

  /** Deletes the records of the {@link History} that are older than an instant. */
  public Progress pruneHistory(Instant before) {
    return new PruneJob(batches, before).run();
  }
}
