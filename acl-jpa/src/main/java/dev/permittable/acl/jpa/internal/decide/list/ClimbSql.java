package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.ParentKey;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides for one node of a tree by climbing from it, at a cost that does not depend on how much
 * the actor may see. A node's own verdict is null where it leaves the route to its parent.
 */
final class ClimbSql {
  /** MySQL and MariaDB join at most 61 tables. */
  private static final int JOINED_KEYS = 58;

  private final DecisionSql decision;
  private final Hierarchy hierarchy;
  private final List<Variant> variants;

  ClimbSql(DecisionSql decision, Hierarchy hierarchy) {
    this.decision = decision;
    this.hierarchy = hierarchy;
    variants = hierarchy.root().variants(decision.route);
  }

  /**
   * The verdict, which is null for a chain that is too long to join; or null if there is no SQL.
   */
  @Nullable Sql verdict(QueryEntity node, boolean declaredBelow) {
    if (hierarchy.ids().parts().size() > 1 || decision.tracksDeclaration(variants, declaredBelow)) {
      return null;
    }
    Sql recursive =
        decision.vendor.climb(
            node.id(hierarchy), () -> nodes(node), Sql.truth(decision.granted), Decider.TREE_DEPTH);
    if (recursive != null) {
      return recursive;
    }
    Sql near = byJoins(node);
    Sql far = near == null || decision.deepTrees.contains(hierarchy) ? byKeys(node) : null;
    return near == null ? far : far == null ? near : Sql.of("coalesce(?, ?)", near, far);
  }

  private Sql nodes(QueryEntity outer) {
    List<Sql> selects = new ArrayList<>();
    for (Variant variant : variants) {
      QueryEntity node = outer.any(variant.top().javaClass());
      Sql id = node.id(hierarchy);
      AttributePath path = variant.parent();
      Sql parent =
          path != null && variant.climbsTree()
              ? node.leftJoin(path).id(hierarchy)
              : Sql.of("nullif(?, ?)", id, id);
      selects.add(
          node.select(
              Sql.of("? as i0, ? as p0, ? as v", id, parent, own(variant, node)),
              isOf(variant, node)));
    }
    return selects.size() == 1 ? selects.get(0) : Sql.of("(?)", Sql.join(" union all ", selects));
  }

  /**
   * Joins can follow only a parent that every node has, and only where no row can be hidden:
   * Hibernate drops a join's restrictions once a subquery refers to it.
   */
  private @Nullable Sql byJoins(QueryEntity outer) {
    EntityClass root = hierarchy.root();
    AttributePath path = root.parent();
    if (path == null
        || variants.size() != 1
        || variants.get(0).top() != root
        || !variants.get(0).climbsTree()
        || hierarchy.rows().restrictions().hasTenant()
        || hierarchy.rows().restrictions().canHide()) {
      return null;
    }
    QueryEntity first = outer.any(root.javaClass());
    QueryEntity node = first;
    List<Sql> verdicts = new ArrayList<>();
    for (int level = 0; level < decision.bounds.ancestors(); level++) {
      verdicts.add(
          Sql.of(
              "case when ? is not null then ? end",
              node.id(hierarchy),
              own(variants.get(0), node)));
      node = node.leftJoin(path);
    }
    verdicts.add(Sql.truth(decision.granted));
    return first.select(
        Sql.of(
            "case when ? is null then coalesce(?) end",
            node.id(hierarchy),
            Sql.join(", ", verdicts)),
        Sql.of("? = ?", first.id(hierarchy), outer.id(hierarchy)));
  }

  /**
   * Follows the parent's column itself, for as many levels as a join may have, and asks for the
   * verdict of each id on the way. That is slower to begin than joins, and takes any rows.
   */
  private @Nullable Sql byKeys(QueryEntity node) {
    ParentKey key = keyOf(decision, hierarchy);
    if (key == null) {
      return null;
    }
    StringBuilder joins = new StringBuilder();
    StringBuilder parents = new StringBuilder();
    for (int level = 1; level < JOINED_KEYS; level++) {
      String parent = "acl_k" + (level - 1) + '.' + key.parentColumn();
      joins.append(
          " left join %s acl_k%d on acl_k%2$d.%s = %s"
              .formatted(key.table(), level, key.idColumn(), parent));
      parents.append(" when ").append(level).append(" then ").append(parent);
    }
    Sql id =
        Sql.of(
            "case acl_l.n when 0 then ?? end",
            node.id(hierarchy),
            new Sql(parents.toString(), List.of()));
    List<Sql> codes = new ArrayList<>();
    for (Variant variant : variants) {
      QueryEntity at = node.any(variant.top().javaClass());
      codes.add(
          at.select(
              Sql.of("case ? when true then 1 when false then 0 else 3 end", own(variant, at)),
              Sql.of("? = ?", at.id(hierarchy), id).and(isOf(variant, at))));
    }
    Sql first = Sql.of("? = ?", new Sql("acl_k0." + key.idColumn(), List.of()), node.id(hierarchy));
    boolean inJoin = decision.vendor.correlatesJoins();
    // A node denies (0), allows (1), is absent (2) or has no opinion (3). The lowest level that is
    // not 3 decides.
    return Sql.of(
        "(select case when count(*) > 0 then case mod(min(4 * acl_l.n + nullif(coalesce(?, 2), 3)), 4) when 1 then true when 0 then false else ? end end"
            + " from (select 1 as one) acl_o left join ? on ??"
            + decision.vendor.joinInOrder()
            + decision.vendor.numbers(JOINED_KEYS)
            + " acl_l on true where ? and ? is null and ? is not null)",
        Sql.join(", ", codes),
        Sql.truth(decision.granted),
        new Sql(key.table() + " acl_k0", List.of()),
        inJoin ? first : Sql.TRUE,
        new Sql(joins.toString(), List.of()),
        inJoin ? Sql.TRUE : first,
        new Sql("acl_k" + (JOINED_KEYS - 1) + '.' + key.parentColumn(), List.of()),
        id);
  }

  private Sql isOf(Variant variant, QueryEntity node) {
    return VariantSql.matches(variant, node).and(decision.rules.isPresent(node));
  }

  private Sql own(Variant variant, QueryEntity node) {
    return decision.steps(
        variant,
        node,
        () ->
            variant.climbsTree()
                ? Sql.of(decision.vendor.unknown())
                : decision.parent(variant, node, true));
  }

  /** The one column by which all nodes of a tree name their parents; null if there is no such. */
  static @Nullable ParentKey keyOf(DecisionSql decision, Hierarchy tree) {
    Set<Optional<ParentKey>> keys = new HashSet<>();
    for (Variant variant : tree.root().variants(decision.route)) {
      AttributePath parent = variant.parent();
      if (parent != null && variant.climbsTree()) {
        variant
            .classes()
            .forEach(
                type ->
                    keys.add(
                        Optional.ofNullable(
                            ParentKey.of(decision.model.mapping().of(type), parent))));
      }
    }
    return keys.size() == 1 ? keys.iterator().next().orElse(null) : null;
  }
}
