package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An actor in one session, with the groups that are present. */
public final class ResolvedActor {
  private final ActorRequest request;
  private final @Nullable ResolvedSubject subject;
  private final List<ResolvedSubject> groups;
  private final boolean present;
  private final Supplier<@Nullable Object> entity;
  private final ActorRights rights;
  private final RightsCache cache;

  ResolvedActor(
      ActorRequest request,
      @Nullable ResolvedSubject subject,
      List<ResolvedSubject> groups,
      boolean present,
      Supplier<@Nullable Object> entity,
      ActorRights rights,
      RightsCache cache) {
    this.request = request;
    this.subject = subject;
    this.groups = groups;
    this.present = present;
    this.entity = entity;
    this.rights = rights;
    this.cache = cache;
  }

  /** This actor as it will be once all that ends by an instant has ended. */
  public ResolvedActor asOf(Instant time) {
    return new ResolvedActor(
        request,
        subject,
        groups,
        present,
        entity,
        new ActorRights(rights.actorKeys(), time),
        cache);
  }

  public ActorRequest request() {
    return request;
  }

  public @Nullable ResolvedSubject resolvedSubject() {
    return subject;
  }

  public @Nullable Subject subject() {
    return subject == null ? null : subject.subject();
  }

  public List<ResolvedSubject> groups() {
    return groups;
  }

  /** False if the actor's own row is absent. It then holds no role, and is denied everything. */
  public boolean isPresent() {
    return present;
  }

  /** The managed instance, so that a stale or altered copy of the actor has no say. */
  public @Nullable Object entity() {
    return entity.get();
  }

  public ActorRights rights() {
    return cache.completed(rights);
  }

  /** The rights as far as they have been read, for a reader that brings the roles along. */
  public ActorRights rightsSoFar() {
    return rights;
  }
}
