package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.internal.mask.RoleNames;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.AttributeReader;
import dev.permittable.acl.jpa.internal.session.entity.Presence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One walk from a subject through its groups, gathering the roles that they keep in attributes. A
 * row whose presence has not been read counts as present for now, so that its probe can go with the
 * statement that reads the roles.
 */
final class GroupWalk {
  private final Model model;
  private final SubjectResolver subjects;
  private final AttributeReader attributes;
  private final EntityLoader loader;
  private final Presence presence;
  private final Map<String, ResolvedSubject> members = new TreeMap<>();
  private final List<ResolvedSubject> groups = new ArrayList<>(0);
  private final List<String> roles = new ArrayList<>(0);
  private final List<ResolvedSubject> assumed = new ArrayList<>(0);

  GroupWalk(
      Model model,
      SubjectResolver subjects,
      AttributeReader attributes,
      EntityLoader loader,
      Presence presence) {
    this.model = model;
    this.subjects = subjects;
    this.attributes = attributes;
    this.loader = loader;
    this.presence = presence;
  }

  /** Whether the subject is present, or may yet turn out to be. */
  boolean admits(ResolvedSubject subject) {
    Boolean present = presence.of(subject, false);
    if (present == null) {
      assumed.add(subject);
    }
    return present == null || present;
  }

  /** The keys of a subject and of the groups that its entity reaches. */
  ActorKeys keys(ResolvedSubject subject, @Nullable Object entity, Set<String> supplied) {
    members.put(subject.key(), subject);
    addMemberships(subject, entity);
    Set<String> brought = supplied;
    if (!roles.isEmpty()) {
      brought = new HashSet<>(supplied);
      brought.addAll(roles);
      ActorRights.checkSize(brought.size());
    }
    return new ActorKeys(
        subject.subject(),
        members.keySet().stream().filter(key -> !key.equals(subject.key())).toList(),
        members.values().stream().filter(ResolvedSubject::saved).map(ResolvedSubject::key).toList(),
        brought,
        true);
  }

  List<ResolvedSubject> groups() {
    return groups;
  }

  boolean assumesAny() {
    return !assumed.isEmpty();
  }

  /** Whether some statement has yet to read a row that was assumed present. */
  boolean awaitsProbe() {
    return assumed.stream().anyMatch(subject -> presence.of(subject, false) == null);
  }

  /** Whether all that was assumed holds; if not, another walk knows better. */
  boolean isConfirmed() {
    return assumed.stream().allMatch(subject -> Objects.requireNonNull(presence.of(subject, true)));
  }

  private void addMemberships(ResolvedSubject subject, @Nullable Object member) {
    EntityClass type = member == null ? null : model.find(member.getClass());
    if (member == null || type == null) {
      return;
    }
    for (AttributePath path : type.roles()) {
      roles.addAll(
          RoleNames.of(
              subject.subject(),
              path.dotted(),
              type.roleCodes(path),
              attributes.values(member, path)));
    }
    for (AttributePath path : type.groups()) {
      for (Object entity : attributes.values(member, path)) {
        ResolvedSubject group = subjects.resolve(entity);
        if (!members.containsKey(group.key()) && admits(group)) {
          members.put(group.key(), group);
          groups.add(group);
          ActorRights.checkSize(groups.size());
          if (group.keepsMemberships()) {
            addMemberships(group, loader.instance(entity));
          }
        }
      }
    }
  }
}
