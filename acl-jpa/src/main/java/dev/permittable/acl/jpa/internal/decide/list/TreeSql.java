package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdPart;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The allowed entities of a hierarchy whose parents are in that hierarchy. The query starts at the
 * ones that allow by themselves, climbs to learn their depth, which drops those in a cycle, and
 * then descends through the children that do not object. It gives the whole set, which is quick
 * only when that is small; {@link ClimbSql} is the other way.
 */
final class TreeSql {
  private final DecisionSql decision;
  private final Hierarchy hierarchy;
  private final EntityClass root;
  private final List<Variant> variants;

  TreeSql(DecisionSql decision, Hierarchy hierarchy) {
    this.decision = decision;
    this.hierarchy = hierarchy;
    root = hierarchy.root();
    variants = root.variants(decision.route);
  }

  /** Selects the id columns. */
  Sql allowedIds(QueryEntity row, boolean declaredBelow) {
    boolean tracksDeclaration = decision.tracksDeclaration(variants, declaredBelow);
    String id = QueryEntity.columns(hierarchy, "i");
    String limit = Integer.toString(Decider.TREE_DEPTH);
    return Sql.of(
        "select "
            + id
            + " from (with recursive acl_up ("
            + id
            + ", "
            + QueryEntity.columns(hierarchy, "c")
            + ", lvl, ok) as ("
            + "select "
            + columns("s.i")
            + ", "
            + columns("s.i")
            + ", 1, s.ok from ? s"
            + " union all select "
            + columns("u.i")
            + ", "
            + columns("x.p")
            + ", u.lvl + 1, u.ok from acl_up u join ? x on "
            + same("x.i", "u.c")
            + " where u.lvl <= "
            + limit
            + "),"
            + " acl_down ("
            + id
            + ", lvl, ok) as (select "
            + id
            + ", max(lvl), max(ok) from acl_up group by "
            + id
            + " having max(lvl) <= "
            + limit
            + " union all select "
            + columns("x.i")
            + ", w.lvl + 1, greatest(w.ok, x.ok) from acl_down w join ? x on "
            + same("x.p", "w.i")
            + " where w.lvl < "
            + limit
            + ") select "
            + id
            + " from acl_down where ok = 1) t",
        starts(row, tracksDeclaration),
        edges(row, (variant, child) -> Sql.TRUE),
        edges(row, (variant, child) -> decision.steps(variant, child, () -> Sql.TRUE)));
  }

  private Sql starts(QueryEntity row, boolean tracksDeclaration) {
    QueryEntity start = row.any(root.javaClass());
    Sql ok =
        tracksDeclaration
            ? Sql.of("case when ? then 1 else 0 end", byItself(start, false))
            : Sql.of("1");
    Sql narrowed = new Candidates(decision).narrow(start, root, false);
    return start.table(
        Sql.of("?, ? as ok", start.idAs(hierarchy, "i"), ok), narrowed.and(byItself(start, true)));
  }

  private Sql byItself(QueryEntity row, boolean declaredBelow) {
    return VariantSql.choose(
        variants,
        row,
        (variant, at) ->
            decision.steps(
                variant,
                at,
                () -> {
                  AttributePath path = variant.parent();
                  if (path == null || !variant.climbsTree()) {
                    return decision.parent(variant, at, declaredBelow);
                  }
                  boolean noParentAllows =
                      decision.granted && (declaredBelow || variant.spec() != null);
                  return noParentAllows
                      ? decision.rules.follow(at, path.steps()).exists(Sql.TRUE).not()
                      : Sql.FALSE;
                }));
  }

  /** A table of child, parent, and whether the child declares the route. */
  private Sql edges(QueryEntity row, BiFunction<Variant, QueryEntity, Sql> condition) {
    List<Sql> selects = new ArrayList<>();
    for (Variant variant : variants) {
      AttributePath path = variant.parent();
      if (path != null && variant.climbsTree()) {
        QueryEntity child = row.any(variant.top().javaClass());
        QueryEntity parent = decision.rules.join(child, path.steps());
        selects.add(
            parent.table(
                Sql.of(
                    "?, ?, " + (variant.spec() == null ? 0 : 1) + " as ok",
                    child.idAs(hierarchy, "i"),
                    parent.idAs(hierarchy, "p")),
                VariantSql.matches(variant, child).and(condition.apply(variant, child))));
      }
    }
    if (selects.isEmpty()) {
      QueryEntity none = row.any(root.javaClass());
      return none.table(
          Sql.of("?, ?, 0 as ok", none.idAs(hierarchy, "i"), none.idAs(hierarchy, "p")), Sql.FALSE);
    }
    return selects.size() == 1 ? selects.get(0) : Sql.of("(?)", Sql.join(" union all ", selects));
  }

  private String columns(String prefix) {
    return QueryEntity.columns(hierarchy, prefix);
  }

  private String same(String left, String recursive) {
    List<IdPart> parts = hierarchy.ids().parts();
    return parts.stream()
        .map(
            part ->
                left + parts.indexOf(part) + " = " + typed(recursive + parts.indexOf(part), part))
        .collect(Collectors.joining(" and "));
  }

  private String typed(String column, IdPart part) {
    return part.isBinary() ? decision.vendor.recursiveBytes(column) : column;
  }
}
