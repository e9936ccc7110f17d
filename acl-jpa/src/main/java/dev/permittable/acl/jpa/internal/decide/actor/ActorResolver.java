package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.AttributeReader;
import dev.permittable.acl.jpa.internal.session.entity.DecisionProbes;
import dev.permittable.acl.jpa.internal.session.entity.Presence;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Works out who is asking: the subject, whether it is present, and the groups that it reaches. */
public final class ActorResolver {
  private static final ActorKeys NOBODY = new ActorKeys(null, List.of(), List.of(), Set.of(), true);

  private record Attempt(ResolvedActor actor, GroupWalk walk) {}

  private final Model model;
  private final SessionAccess access;
  private final SubjectResolver subjects;
  private final AttributeReader attributes;
  private final EntityLoader loader;
  private final Presence presence;
  private final DecisionProbes probes;
  private final RightsCache rights;
  private final PendingRows pending;
  private final Supplier<@Nullable ResolvedActor[]> last;

  public ActorResolver(
      Model model,
      SessionAccess access,
      SubjectResolver subjects,
      AttributeReader attributes,
      EntityLoader loader,
      Presence presence,
      DecisionProbes probes,
      RightsCache rights,
      PendingRows pending,
      SessionMemory memory) {
    this.model = model;
    this.access = access;
    this.subjects = subjects;
    this.attributes = attributes;
    this.loader = loader;
    this.presence = presence;
    this.probes = probes;
    this.rights = rights;
    this.pending = pending;
    last = memory.untilWrite(() -> new ResolvedActor[1]);
  }

  /** Begins a question. Pending rows are written first, so that the answer reflects them. */
  public ResolvedActor resolve(ActorRequest request) {
    return resolve(request, unread -> {});
  }

  /**
   * The same for a question about entities.
   *
   * @param readAlong reads their entries, if the actor's presence needs a statement anyway
   */
  public ResolvedActor resolve(ActorRequest request, Consumer<ActorRights> readAlong) {
    pending.write();
    ResolvedActor known = last.get()[0];
    if (known != null && known.request().isSameAs(request)) {
      return known;
    }
    Attempt attempt = attempt(request, rights::of);
    if (attempt.walk().assumesAny()) {
      readAlong.accept(attempt.actor().rightsSoFar());
      if (attempt.walk().awaitsProbe()) {
        attempt.actor().rights();
      }
    }
    ResolvedActor actor = confirmed(attempt, rights::of);
    // Groups and roles in attributes are the application's own, and can change at any time
    // unnoticed.
    ResolvedSubject subject = actor.resolvedSubject();
    last.get()[0] =
        actor.isPresent() && (subject == null || !subject.keepsMemberships()) ? actor : null;
    return actor;
  }

  /** Many actors, whose rights the session does not keep. */
  public List<ResolvedActor> resolveAll(List<ActorRequest> requests) {
    List<Attempt> attempts =
        requests.stream().map(request -> attempt(request, ActorRights::new)).toList();
    return attempts.stream().map(attempt -> confirmed(attempt, ActorRights::new)).toList();
  }

  /** The roles that a subject would hold if it were present, for a write that rests on them. */
  public ActorRights storedRights(Object given) {
    ResolvedActor actor = resolve(ActorRequest.of(given, Clock.systemUTC()));
    return actor.isPresent()
        ? actor.rights()
        : rights.completed(rights.of(walk().keys(subjects.resolve(given), null, Set.of())));
  }

  private ResolvedActor confirmed(Attempt first, Function<ActorKeys, ActorRights> rightsOf) {
    Attempt attempt = first;
    while (!attempt.walk().isConfirmed()) {
      attempt = attempt(attempt.actor().request(), rightsOf);
    }
    return attempt.actor();
  }

  private Attempt attempt(ActorRequest request, Function<ActorKeys, ActorRights> rightsOf) {
    access.tenant();
    Object given = request.subject();
    ResolvedSubject subject = given == null ? null : subjects.resolve(given).identified();
    Supplier<@Nullable Object> entity = new ActorEntity(subject);
    GroupWalk walk = walk();
    boolean present = subject == null || walk.admits(subject);
    ActorKeys keys =
        subject == null
            ? new ActorKeys(null, List.of(), List.of(), model.policy().anonymousRoles(), true, true)
            : NOBODY;
    if (subject != null && subject.subject().isRole()) {
      Set<String> roles = new HashSet<>(request.roles());
      roles.add(subject.subject().id());
      keys = new ActorKeys(null, List.of(), List.of(), roles, true);
    } else if (subject != null && present) {
      keys = walk.keys(subject, subject.keepsMemberships() ? entity.get() : null, request.roles());
      Object loaded = subject.entity();
      if (walk.assumesAny() && loaded != null && Hibernate.isInitialized(loaded)) {
        probes.expectOfActor(Hibernate.unproxy(loaded));
      }
    }
    return new Attempt(
        new ResolvedActor(
            request, subject, walk.groups(), present, entity, rightsOf.apply(keys), rights),
        walk);
  }

  private GroupWalk walk() {
    return new GroupWalk(model, subjects, attributes, loader, presence);
  }

  /** Looks for the actor's managed instance, once. */
  private final class ActorEntity implements Supplier<@Nullable Object> {
    private @Nullable ResolvedSubject unsought;
    private @Nullable Object entity;

    ActorEntity(@Nullable ResolvedSubject subject) {
      unsought = subject;
    }

    @Override
    public @Nullable Object get() {
      ResolvedSubject subject = unsought;
      Hierarchy hierarchy = subject == null ? null : subject.hierarchy();
      if (subject != null && hierarchy != null) {
        Object given = subject.entity();
        entity =
            given == null
                ? loader.one(hierarchy, subject.subject().id())
                : access.manages(given) ? given : loader.managedCopy(hierarchy, given);
        unsought = null;
      }
      return entity;
    }
  }
}
