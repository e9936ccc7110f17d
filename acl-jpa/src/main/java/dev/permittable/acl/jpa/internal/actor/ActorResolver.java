package dev.permittable.acl.jpa.internal.actor;

import dev.permittable.acl.jpa.internal.entity.AttributeReader;
import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.pending.PendingRows;
import dev.permittable.acl.jpa.internal.rights.ActorKeys;
import dev.permittable.acl.jpa.internal.rights.ActorRights;
import dev.permittable.acl.jpa.internal.rights.RightsCache;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.subject.ResolvedSubject;
import dev.permittable.acl.jpa.internal.subject.SubjectResolver;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out who is asking: the subject, its entity, and the groups that it reaches. */
public final class ActorResolver {
  private final SessionAccess access;
  private final SubjectResolver subjects;
  private final AttributeReader attributes;
  private final EntityLoader loader;
  private final RightsCache rights;
  private final PendingRows pending;
  private final Supplier<@Nullable ResolvedActor[]> last;

  public ActorResolver(
      SessionAccess access,
      SubjectResolver subjects,
      AttributeReader attributes,
      EntityLoader loader,
      RightsCache rights,
      PendingRows pending,
      SessionMemory memory) {
    this.access = access;
    this.subjects = subjects;
    this.attributes = attributes;
    this.loader = loader;
    this.rights = rights;
    this.pending = pending;
    last = memory.untilWrite(() -> new ResolvedActor[1]);
  }

  /** Begins a question. Pending rows are written first, so that the answer reflects them. */
  public ResolvedActor resolve(ActorRequest request) {
    pending.write();
    ResolvedActor actor = last.get()[0];
    if (actor == null || !actor.request().isSameAs(request)) {
      actor = resolve(request, rights::of);
      // Groups are the application's own associations, which can change at any time unnoticed.
      last.get()[0] = hasGroups(actor.resolvedSubject()) ? null : actor;
    }
    return actor;
  }

  /** An actor whose rights the session does not keep, as one of very many. */
  public ResolvedActor resolveOnce(ActorRequest request) {
    return resolve(request, ActorRights::new);
  }

  private ResolvedActor resolve(ActorRequest request, Function<ActorKeys, ActorRights> rightsOf) {
    access.tenant();
    Object given = request.subject();
    ResolvedSubject subject = given == null ? null : subjects.resolve(given).identified();
    Supplier<@Nullable Object> entity = new ActorEntity(subject);
    return new ResolvedActor(
        request, subject, entity, rightsOf.apply(keys(subject, entity, request.roles())), rights);
  }

  private ActorKeys keys(
      @Nullable ResolvedSubject subject, Supplier<@Nullable Object> entity, Set<String> supplied) {
    if (subject == null) {
      return new ActorKeys(null, List.of(), List.of(), Set.of(), true);
    }
    if (subject.subject().isRole()) {
      Set<String> roles = new HashSet<>(supplied);
      roles.add(subject.subject().id());
      return new ActorKeys(null, List.of(), List.of(), roles, true);
    }
    Map<String, ResolvedSubject> members = new TreeMap<>(Map.of(subject.key(), subject));
    if (hasGroups(subject)) {
      addGroups(entity.get(), members);
    }
    return new ActorKeys(
        subject.subject(),
        members.keySet().stream().filter(key -> !key.equals(subject.key())).toList(),
        members.values().stream().filter(ResolvedSubject::saved).map(ResolvedSubject::key).toList(),
        supplied,
        true);
  }

  private void addGroups(@Nullable Object member, Map<String, ResolvedSubject> found) {
    EntityClass type = member == null ? null : attributes.model().find(member.getClass());
    if (member == null || type == null) {
      return;
    }
    for (AttributePath path : type.groups()) {
      for (Object entity : attributes.values(member, path)) {
        ResolvedSubject group = subjects.resolve(entity);
        if (found.putIfAbsent(group.key(), group) == null) {
          ActorRights.checkSize(found.size() - 1);
          if (hasGroups(group)) {
            addGroups(attributes.loaded(entity), found);
          }
        }
      }
    }
  }

  private static boolean hasGroups(@Nullable ResolvedSubject subject) {
    Hierarchy hierarchy = subject == null ? null : subject.hierarchy();
    return hierarchy != null && hierarchy.hasGroups();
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
        Object found =
            given == null
                ? loader.one(hierarchy, subject.subject().id())
                : access.entityManager().contains(given)
                    ? given
                    : loader.managedCopy(hierarchy, given);
        entity = found == null ? null : attributes.loaded(found);
        unsought = null;
      }
      return entity;
    }
  }
}
