package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.rights.ActorRights;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the entry table says to one actor about one route. */
final class EntrySql {
  private final ActorRights rights;
  private final Jdbc jdbc;
  private final String route;

  EntrySql(ActorRights rights, Jdbc jdbc, String route) {
    this.rights = rights;
    this.jdbc = jdbc;
    this.route = route;
  }

  /** What the mask alone says. */
  Rank maskRank(RouteSpec spec) {
    return rights.stance(spec, Map.of()).rank();
  }

  /** The code of the strongest {@link Rank}; an entry of the mask counts where none is stored. */
  Sql rank(QueryEntity row, Hierarchy hierarchy, RouteSpec spec) {
    String own = rights.ownKey();
    List<Sql> ranks = new ArrayList<>();
    ranks.add(
        Sql.of(
            "coalesce(min(case when e.access = 0 then "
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
                    " when e.subject = ? then " + byValue(Rank.OWN_ALLOW, Rank.OWN_DENY), own)));
    for (String key : rights.keys()) {
      Rank rank = Rank.of(key, own, spec.maskValue(key));
      if (rank != Rank.NONE) {
        ranks.add(
            Sql.of(
                "case when count(case when e.subject = ? then 1 end) = 0 then "
                    + rank.code()
                    + " else "
                    + Rank.NONE.code()
                    + " end",
                key));
      }
    }
    return Sql.of(
        "(select ? from ? and e.entity_id = ?)",
        ranks.size() == 1 ? ranks.get(0) : Sql.of("least(?)", Sql.join(", ", ranks)),
        rows(hierarchy, "e" + jdbc.vendor().byPrimaryKey(), among(), rights.storedKeys()),
        row.idText(hierarchy, jdbc.vendor()));
  }

  private static String byValue(Rank allow, Rank deny) {
    return "case when e.access = 1 then " + allow.code() + " else " + deny.code() + " end";
  }

  /**
   * Selects the ids of the entities with an entry that allows or unsets; null if no SQL gives ids.
   */
  @Nullable Sql opened(Hierarchy hierarchy) {
    String id = typedId(hierarchy);
    return id == null ? null : Sql.of("select " + id + " as i0 from ?", openings(hierarchy));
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
    return Sql.of("select entity_id from ? order by subject limit " + most, openings(hierarchy));
  }

  /**
   * A range, since PostgreSQL may apply a second list only after reading all entries for everyone.
   */
  private Sql openings(Hierarchy hierarchy) {
    return Sql.of(
        "? and access >= 0",
        rows(hierarchy, "e", jdbc.vendor().amongUnseen("subject"), rights.storedKeys()));
  }

  /** Like {@link #opened}, for the entries of these subjects that deny or unset. */
  @Nullable Sql closed(Hierarchy hierarchy, List<String> keys) {
    String id = typedId(hierarchy);
    return id == null
        ? null
        : Sql.of(
            "select " + id + " as i0 from ? and access < 1",
            rows(hierarchy, "e", jdbc.vendor().amongUnseen("subject"), keys));
  }

  /** The condition that the entity has no such entry, or else that it is allowed. */
  Sql unlessClosed(QueryEntity row, Hierarchy hierarchy, List<String> keys, Sql allowed) {
    return Sql.of(
        "not exists (select 1 from ? and d.access < 1 and d.entity_id = ? and ?)",
        rows(hierarchy, "d", among(), keys),
        row.idText(hierarchy, jdbc.vendor()),
        allowed.not());
  }

  private String among() {
    return jdbc.vendor().notIndexed("subject") + " in (?)";
  }

  /** The table and the condition for the actor's entries on this type and route. */
  private Sql rows(Hierarchy hierarchy, String alias, String among, List<String> keys) {
    return Sql.of(
        jdbc.name(AclTable.ENTRY)
            + " "
            + alias
            + " where entity_type = "
            + literal(hierarchy.entityType())
            + " and route = "
            + literal(route)
            + " and "
            + among,
        Sql.join(", ", keys));
  }

  /**
   * Types and declared routes come from annotations, in a grammar that needs no escaping. As
   * literals they let a prepared statement's plan use the statistics of each.
   */
  private static String literal(String typeOrRoute) {
    return "'" + typeOrRoute + "'";
  }
}
