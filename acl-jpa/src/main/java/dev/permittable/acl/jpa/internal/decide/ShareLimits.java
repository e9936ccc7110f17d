package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.SharingRefusedException.Reason;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What someone who may share an entity, and does not manage it, can give. */
public record ShareLimits(
    Model model,
    Jdbc jdbc,
    SessionAccess access,
    EntryStore store,
    EntityLoader loader,
    Holdings holdings,
    Managers managers) {
  /** Beyond this many denials of the sharer, they are not looked at one by one. */
  private static final int MOST_DENIALS = 1000;

  /**
   * A share that is asked for.
   *
   * @param latest the entity's entries for the sharer and the receiver, read under its lock
   */
  public record Share(
      ResolvedActor sharer,
      ResolvedEntity entity,
      String route,
      ResolvedSubject receiver,
      List<String> receiverKeys,
      @Nullable Instant end,
      List<Entry> latest) {}

  /** Why the share goes too far; null if it does not. */
  public @Nullable Reason exceeded(Share share) {
    List<String> given =
        Stream.concat(Stream.of(share.route), model.levels().implied(share.route).stream())
            .toList();
    if (share.receiver.subject().equals(share.sharer.subject())) {
      return Reason.SELF;
    } else if (given.contains(Model.MANAGE)
        || !given.stream()
            .allMatch(route -> managers.holds(share.sharer, route, share.entity, share.latest))
        || isDeniedBelow(share, given)) {
      return Reason.NOT_HELD;
    } else if (outlasts(
        share, Stream.concat(given.stream(), Stream.of(Model.SHARE)).distinct().toList())) {
      return Reason.TOO_LONG;
    }
    return given.stream().anyMatch(route -> liftsDenial(share, route)) ? Reason.DENIED : null;
  }

  private boolean outlasts(Share share, List<String> needed) {
    Instant end = share.end;
    if (holdings.endsOf(share.sharer, needed, share.entity).values().stream()
        .anyMatch(own -> Ends.isBefore(own, end))) {
      return true;
    }
    // An allowing rule that asks the time runs out too. A required one binds the receiver as well.
    Clock then =
        Clock.fixed(
            (end == null ? Ends.LATEST : end).minus(1, ChronoUnit.MICROS),
            share.sharer.request().clock().getZone());
    ResolvedActor later = holdings.actors().resolve(share.sharer.request().withClock(then));
    return needed.stream()
        .map(route -> holdings.decisions().decide(later, route, share.entity))
        .anyMatch(verdict -> !verdict.allowed() && verdict.cause() != Decision.Cause.REQUIRED_RULE);
  }

  /**
   * An allow is stronger than the denials of the receiver's roles and groups, and than any above.
   */
  private boolean liftsDenial(Share share, String route) {
    ResolvedSubject receiver = share.receiver;
    boolean collective =
        receiver.subject().isRole() || model.groupTypes(true).contains(receiver.subject().type());
    // The roles of an outside identity come with its token, so any could be among them.
    boolean anyRole = receiver.hierarchy() == null && !receiver.subject().isRole();
    for (ResolvedEntity at : holdings.whoCan().chain(share.entity.instance(), List.of(route))) {
      boolean itself = at.instance() == share.entity.instance();
      Predicate<String> concerns =
          key ->
              (collective && !itself)
                  || share.receiverKeys.contains(key)
                  || (anyRole && key.startsWith(SubjectKeys.ROLE_PREFIX));
      // The receiver's own denial of a lower level stays, and still wins.
      String harmless =
          itself && !route.equals(share.route) ? receiver.key() : SubjectKeys.EVERYONE;
      if (denied(at, route)
          .anyMatch(
              key ->
                  !key.equals(SubjectKeys.EVERYONE)
                      && !key.equals(harmless)
                      && concerns.test(key))) {
        return true;
      }
    }
    return false;
  }

  /** A mask's denial counts even under an entry, since that entry may end. */
  private Stream<String> denied(ResolvedEntity entity, String route) {
    Sql stored =
        EntryStore.of(holdings.entities().ref(entity))
            .and(Sql.of("route = ? and access = ?", route, EntryStore.code(Access.DENY)));
    return Stream.concat(
        deniedByMask(entity.type(), route),
        store.read(stored, Sql.of(jdbc.vendor().latest(false))).stream().map(Entry::subjectKey));
  }

  private static Stream<String> deniedByMask(EntityClass type, String route) {
    return Stream.ofNullable(type.spec().routes().get(route))
        .flatMap(spec -> spec.mask().entrySet().stream())
        .filter(entry -> entry.getValue() == Access.DENY)
        .map(Map.Entry::getKey);
  }

  /** The receiver would inherit what lies below the entity, also where the sharer is shut out. */
  private boolean isDeniedBelow(Share share, List<String> routes) {
    List<String> keys =
        share.sharer.rights().keys().stream()
            .filter(key -> !key.equals(SubjectKeys.EVERYONE))
            .toList();
    List<EntityClass> below = classesBelow(share.entity.hierarchy());
    if (below.isEmpty()) {
      return false;
    } else if (below.stream()
        .flatMap(type -> routes.stream().flatMap(route -> deniedByMask(type, route)))
        .anyMatch(keys::contains)) {
      return true;
    }
    List<Entry> denials =
        store.read(
            Sql.all(
                List.of(
                    jdbc.in("subject", keys),
                    jdbc.in(
                        "entity_type",
                        below.stream()
                            .map(type -> type.hierarchy().entityType())
                            .distinct()
                            .toList()),
                    jdbc.in("route", routes),
                    Sql.of(
                        "access = ? and tenant = ?",
                        EntryStore.code(Access.DENY),
                        access.tenant()))),
            Jdbc.page(0, MOST_DENIALS + 1));
    return denials.size() > MOST_DENIALS
        || denials.stream()
            .map(Entry::entity)
            .collect(
                Collectors.groupingBy(
                    EntityRef::type,
                    Collectors.mapping(
                        ref -> Objects.requireNonNull(ref.id()), Collectors.toSet())))
            .entrySet()
            .stream()
            .flatMap(
                ids ->
                    loader
                        .many(
                            Objects.requireNonNull(model.entityTypes().get(ids.getKey())),
                            ids.getValue())
                        .values()
                        .stream())
            .flatMap(closed -> holdings.whoCan().chain(closed, routes).stream().skip(1))
            .anyMatch(above -> above.instance() == share.entity.instance());
  }

  private List<EntityClass> classesBelow(Hierarchy top) {
    List<Hierarchy> parents = new ArrayList<>(List.of(top));
    List<EntityClass> below = new ArrayList<>();
    for (int i = 0; i < parents.size(); i++) {
      for (EntityClass type : model.classes()) {
        if (type.parentHierarchy() == parents.get(i)) {
          below.add(type);
          if (!parents.contains(type.hierarchy())) {
            parents.add(type.hierarchy());
          }
        }
      }
    }
    return below;
  }
}
