package dev.permittable.acl.jpa.internal.api.job;

import dev.permittable.acl.jpa.Maintenance;
import org.jspecify.annotations.Nullable;

/** The running total of a job. */
public record Tally(long examined, long written, long removed, @Nullable String lastId)
    implements Maintenance.Progress {
  public Tally plus(Tally batch) {
    return new Tally(
        examined + batch.examined, written + batch.written, removed + batch.removed, batch.lastId);
  }
}
