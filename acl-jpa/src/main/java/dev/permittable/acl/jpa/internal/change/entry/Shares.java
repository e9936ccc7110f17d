package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.SharingRefusedException;
import dev.permittable.acl.SharingRefusedException.Reason;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.internal.decide.Managers;
import dev.permittable.acl.jpa.internal.decide.ShareLimits;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.session.pending.ChangeAuthor;
import dev.permittable.acl.jpa.internal.session.pending.Edit;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Shares and unshares for an actor. Each decides on the latest entries, under the entity's lock.
 */
public record Shares(
    EntryWriter writer,
    ActorResolver actors,
    Managers managers,
    ShareLimits limits,
    ChangeAuthor author,
    Clock clock) {
  public void share(
      ActorRequest request, Object given, String asked, Object subject, @Nullable Instant until) {
    String route = writer.model().resolve(asked);
    ResolvedEntity entity = writer.stored(given);
    ResolvedSubject receiver = writer.subjects().saved(subject);
    String attempt = "share " + Names.quote(route) + " with " + Names.quote(receiver.subject());
    ResolvedActor sharer = lock(request, entity, attempt, List.of(Model.MANAGE, Model.SHARE));
    RouteSpec spec = entity.type().spec().declared(route);
    Instant end = until == null ? null : Ends.checked(until);
    if (!Ends.lasts(end, clock)) {
      throw new IllegalArgumentException(
          "The end " + end + " has passed; give one that is to come");
    }
    List<String> receiverKeys = actors.storedRights(subject).keys();
    List<Entry> latest = latest(entity, sharer, receiverKeys);
    if (!managers.holds(sharer, Model.MANAGE, entity, latest)) {
      Reason reason =
          managers.holds(sharer, Model.SHARE, entity, latest)
              ? limits.exceeded(
                  new ShareLimits.Share(sharer, entity, route, receiver, receiverKeys, end, latest))
              : Reason.NO_RIGHT;
      if (reason != null) {
        throw refusal(reason, sharer, attempt, entity);
      }
    }
    Entry there =
        latest.stream()
            .filter(
                entry -> entry.route().equals(route) && entry.subjectKey().equals(receiver.key()))
            .findAny()
            .orElse(null);
    boolean byMask = spec.maskValue(receiver.key()) == Access.ALLOW;
    if (there == null
        ? byMask
        : there.value() == Access.ALLOW && !Ends.isBefore(there.expiresAt(), end)) {
      return;
    } else if (byMask && end != null && there != null && there.value() != Access.ALLOW) {
      throw new IllegalArgumentException(
          "The mask allows "
              + Names.quote(receiver.subject())
              + " "
              + Names.quote(route)
              + " once this share has ended, so it would not end; share without an end");
    }
    write(sharer, entity, List.of(new Edit(route, subject, Access.ALLOW, end)));
  }

  public void unshare(ActorRequest request, Object given, Object subject) {
    ResolvedEntity entity = writer.stored(given);
    ResolvedSubject leaver = writer.subjects().saved(subject);
    String attempt = "unshare " + Names.quote(leaver.subject());
    boolean leaves = leaver.subject().equals(actors.resolve(request).subject());
    ResolvedActor actor =
        lock(request, entity, attempt, leaves ? List.of() : List.of(Model.MANAGE));
    List<Entry> latest = latest(entity, actor, List.of(leaver.key()));
    if (!leaves && !managers.holds(actor, Model.MANAGE, entity, latest)) {
      throw refusal(Reason.NO_RIGHT, actor, attempt, entity);
    }
    Map<String, Access> own =
        latest.stream()
            .filter(entry -> entry.subjectKey().equals(leaver.key()))
            .collect(Collectors.toMap(Entry::route, Entry::value));
    List<Edit> edits = new ArrayList<>();
    for (RouteSpec route : entity.type().spec().routes().values()) {
      Access mask = route.maskValue(leaver.key());
      if (own.getOrDefault(route.route(), mask) == Access.ALLOW) {
        edits.add(
            new Edit(route.route(), subject, mask == Access.ALLOW ? Access.UNSET : null, null));
      }
    }
    if (abandons(request, entity, leaver, edits)) {
      throw refusal(Reason.LAST_MANAGER, actor, attempt, entity);
    }
    write(actor, entity, edits);
  }

  private boolean abandons(
      ActorRequest request, ResolvedEntity entity, ResolvedSubject leaver, List<Edit> edits) {
    Collection<String> bearing = Managers.bearing(entity.type().spec());
    if (edits.stream().noneMatch(edit -> bearing.contains(edit.route()))) {
      return false;
    }
    EntityRef ref = writer.entities().ref(entity);
    Jdbc jdbc = writer.store().jdbc();
    List<Entry> before =
        writer
            .store()
            .read(
                EntryStore.of(ref).and(jdbc.in("route", bearing)),
                Sql.of(jdbc.vendor().latest(true)));
    List<Entry> after = new ArrayList<>(before);
    for (Edit edit : edits) {
      after.removeIf(
          entry -> entry.route().equals(edit.route()) && entry.subjectKey().equals(leaver.key()));
      if (edit.value() != null) {
        after.add(
            new Entry(
                ref,
                edit.route(),
                leaver.key(),
                Access.UNSET,
                Access.ALLOW,
                Permission.Origin.EDITED,
                null,
                null,
                null));
      }
    }
    return managers.abandons(entity, request, before, after);
  }

  /**
   * Locks the entity for an actor who holds one of the rights, if any is named, and forgets what
   * was read.
   */
  private ResolvedActor lock(
      ActorRequest request, ResolvedEntity entity, String attempt, List<String> rights) {
    ResolvedActor actor = actors.resolve(request);
    if (!rights.isEmpty()
        && rights.stream().noneMatch(right -> managers.holds(actor, right, entity, null))) {
      throw refusal(Reason.NO_RIGHT, actor, attempt, entity);
    }
    writer.lock(List.of(entity), false);
    writer.pending().beginWrite();
    return actors.resolve(request);
  }

  private List<Entry> latest(ResolvedEntity entity, ResolvedActor actor, List<String> others) {
    Set<String> keys = new TreeSet<>(others);
    keys.addAll(actor.rights().keys());
    return writer.store().read(writer.entities().ref(entity), keys, true);
  }

  private void write(ResolvedActor actor, ResolvedEntity entity, List<Edit> edits) {
    author.as(
        actor.subject(),
        () -> edits.forEach(edit -> writer.edit(List.of(entity.instance()), edit)));
  }

  private SharingRefusedException refusal(
      Reason reason, ResolvedActor actor, String attempt, ResolvedEntity entity) {
    return new SharingRefusedException(
        reason,
        "%s may not %s on %s (%s): %s"
            .formatted(
                Names.plain(Objects.toString(actor.subject(), "An anonymous actor")),
                attempt,
                Names.plain(writer.entities().ref(entity)),
                reason,
                reason.text()));
  }
}
