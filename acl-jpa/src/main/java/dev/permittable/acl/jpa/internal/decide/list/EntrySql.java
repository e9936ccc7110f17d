package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRights;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the entry table says to one actor about one route and the levels above it. Only {@link
 * #rank} looks at ends. The rest merely picks the rows to decide, where an ended entry does no
 * harm, and so keeps to the index.
 */
record EntrySql(
    ActorRights rights,
    Jdbc jdbc,
    String route,
    List<String> implying,
    ActorParameters parameters) {

  /** What the mask alone says. */
  Rank maskRank(RouteSpec spec) {
    return rights.stance(spec).rank();
  }

  /** The code of the strongest {@link Rank}; an entry of the mask counts where none is stored. */
  Sql rank(QueryEntity row, Hierarchy hierarchy, RouteSpec spec) {
    String own = rights.ownKey();
    List<String> routes = spec.routeAndAbove();
    List<Sql> ranks = new ArrayList<>();
    ranks.add(
        Sql.of(
            "coalesce(min(case when e.access = 0"
                + (routes.size() == 1
                    ? ""
                    : " or (e.access < 0 and e.route <> " + literal(route) + ")")
                + " then "
                + Rank.NONE.code()
                + "? when e.subject = '"
                + SubjectKeys.EVERYONE
                + "' then "
                + byValue(Rank.EVERYONE_ALLOW, Rank.EVERYONE_DENY)
                + " else "
                + byValue(Rank.MEMBER_ALLOW, Rank.MEMBER_DENY)
                + " end), "
                + Rank.NONE.code()
                + ")",
            own == null
                ? Sql.of("")
                : Sql.of(
                    " when e.subject = ? then " + byValue(Rank.OWN_ALLOW, Rank.OWN_DENY),
                    parameters.key(own))));
    for (String key : rights.keys()) {
      Rank rank = Rank.of(key, own, spec.maskValue(key));
      if (rank != Rank.NONE) {
        ranks.add(unlessStored(rank, key, routes.size() == 1 ? null : route));
      }
      for (RouteSpec.Level level : spec.above()) {
        if (level.mask().get(key) == Access.ALLOW) {
          ranks.add(unlessStored(Rank.of(key, own, Access.ALLOW), key, level.route()));
        }
      }
    }
    return Sql.of(
        "(select ? from ? and e.entity_id = ? and (e.expires_at is null or e.expires_at > ?))",
        ranks.size() == 1 ? ranks.get(0) : Sql.of("least(?)", Sql.join(", ", ranks)),
        rows(hierarchy, "e" + jdbc.vendor().byPrimaryKey(), routes, among(), rights.storedKeys()),
        row.idText(hierarchy, jdbc.vendor()),
        row.criteria().now());
  }

  /** The rank of a mask's entry; the route is null if the rows have just one. */
  private Sql unlessStored(Rank rank, String key, @Nullable String on) {
    return Sql.of(
        "case when count(case when e.subject = ?"
            + (on == null ? "" : " and e.route = " + literal(on))
            + " then 1 end) = 0 then "
            + rank.code()
            + " else "
            + Rank.NONE.code()
            + " end",
        parameters.key(key));
  }

  private static String byValue(Rank allow, Rank deny) {
    return "case when e.access = 1 then " + allow.code() + " else " + deny.code() + " end";
  }

  /**
   * Selects the ids of the entities with an entry that allows or unsets; null if no SQL gives ids.
   */
  @Nullable Sql opened(Hierarchy hierarchy) {
    String id = typedId(hierarchy);
    return id == null
        ? null
        : eachRoute(
            hierarchy, on -> Sql.of("select " + id + " as i0 from ?", openings(hierarchy, on)));
  }

  /**
   * The test of the type keeps the cast away from other types' ids, in whatever order it is run.
   */
  private @Nullable String typedId(Hierarchy hierarchy) {
    return hierarchy
        .rows()
        .columns(jdbc)
        .parseSql(
            "case when entity_type = " + literal(hierarchy.entityType()) + " then entity_id end");
  }

  /** A query whose column has the type of {@link #opened}'s. */
  String anyId(Hierarchy hierarchy) {
    return "select " + typedId(hierarchy) + " from " + jdbc.name(AclTable.ENTRY);
  }

  /** Selects the text ids of the first so many such entries. The order keeps to the index. */
  Sql someOpened(Hierarchy hierarchy, int most) {
    return eachRoute(
        hierarchy,
        on ->
            Sql.of(
                "(select entity_id from ? order by subject limit " + most + ")",
                openings(hierarchy, on)));
  }

  /**
   * A range, since PostgreSQL may apply a second list only after reading all entries for everyone.
   */
  private Sql openings(Hierarchy hierarchy, String on) {
    return Sql.of(
        "? and access >= " + (on.equals(route) ? 0 : 1),
        rows(
            hierarchy,
            "e",
            List.of(on),
            jdbc.vendor().amongUnseen("subject"),
            rights.storedKeys()));
  }

  /** A union, so that each level has a range of the index. */
  private Sql eachRoute(Hierarchy hierarchy, Function<String, Sql> select) {
    return Sql.join(" union all ", routes(hierarchy).stream().map(select).toList());
  }

  private List<String> routes(Hierarchy hierarchy) {
    return implying.isEmpty()
        ? List.of(route)
        : Stream.concat(Stream.of(route), implying.stream().filter(hierarchy.routes()::contains))
            .toList();
  }

  /** Like {@link #opened}, for the entries of these subjects that deny or unset. */
  @Nullable Sql closed(Hierarchy hierarchy, List<String> keys) {
    String id = typedId(hierarchy);
    return id == null
        ? null
        : eachRoute(
            hierarchy,
            on ->
                Sql.of(
                    "select " + id + " as i0 from ? and access < 1",
                    rows(hierarchy, "e", List.of(on), jdbc.vendor().amongUnseen("subject"), keys)));
  }

  /** The condition that the entity has no such entry, or else that it is allowed. */
  Sql unlessClosed(QueryEntity row, Hierarchy hierarchy, List<String> keys, Sql allowed) {
    return Sql.of(
        "not exists (select 1 from ? and d.access < 1 and d.entity_id = ? and ?)",
        rows(hierarchy, "d", routes(hierarchy), among(), keys),
        row.idText(hierarchy, jdbc.vendor()),
        allowed.not());
  }

  private String among() {
    return jdbc.vendor().notIndexed("subject") + " in (?)";
  }

  /** The table and the condition for the actor's entries on this type and these routes. */
  private Sql rows(
      Hierarchy hierarchy, String alias, List<String> routes, String among, List<String> keys) {
    return Sql.of(
        jdbc.name(AclTable.ENTRY)
            + " "
            + alias
            + " where entity_type = "
            + literal(hierarchy.entityType())
            + " and route in ("
            + routes.stream().map(EntrySql::literal).collect(Collectors.joining(", "))
            + ") and "
            + among,
        parameters.keys(keys));
  }

  /**
   * Types and declared routes come from annotations, in a grammar that needs no escaping. As
   * literals they let a prepared statement's plan use the statistics of each.
   */
  private static String literal(String typeOrRoute) {
    return "'" + typeOrRoute + "'";
  }

  /**
   * Selects the ids of the entities that deny the route to the actor, or to a role or group of
   * theirs.
   */
  @Nullable Sql denying(Hierarchy hierarchy) {
    String id = typedId(hierarchy);
    List<String> personal =
        rights.storedKeys().stream().filter(key -> !key.equals(SubjectKeys.EVERYONE)).toList();
    return id == null || personal.isEmpty()
        ? null
        : Sql.of(
            "select " + id + " as i0 from ? and access < 0",
            rows(hierarchy, "e", List.of(route), jdbc.vendor().amongUnseen("subject"), personal));
  }
}
