package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Variant;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.ParentKey;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A bounded look at how many rows an actor's entries and rules lead to, descendants included. It
 * only chooses the shape of a list, so it ignores denials and hidden rows.
 */
final class Reach {
  private final DecisionSql decision;
  private final Candidates candidates;
  private final Jdbc jdbc;
  private final EntityLoader loader;
  private final Map<Hierarchy, Set<String>> opened = new HashMap<>();

  private final RecentReach recent;

  Reach(DecisionSql decision, Jdbc jdbc, EntityLoader loader, RecentReach recent) {
    this.recent = recent;
    this.decision = decision;
    this.jdbc = jdbc;
    this.loader = loader;
    candidates = new Candidates(decision);
  }

  /**
   * Whether a sparse type has at least so many candidates, or a quarter as many parents have.
   *
   * @param above the hierarchies of its ancestors
   * @param inherits whether an entry on another entity can widen it
   */
  boolean isAtLeast(int rows, EntityClass type, Set<Hierarchy> above, boolean inherits) {
    int question =
        Objects.hash(
            jdbc.session().getTenantIdentifierValue(),
            decision.rights.storedKeys(),
            type,
            decision.route,
            rows);
    return recent.isWide(question, inherits, () -> look(rows, type, above));
  }

  /** Whether some node of a tree has more ancestors than a list joins, as of the last minute. */
  boolean isDeep(Hierarchy tree) {
    ParentKey key = ClimbSql.keyOf(decision, tree);
    if (key == null || decision.vendor.repeatsRecursion() || decision.bounds.wide() == 0) {
      return true;
    }
    // From the nodes that have children, which are far fewer.
    StringBuilder sql =
        new StringBuilder(
            "select 1 from (select distinct %s from %s) k0"
                .formatted(key.parentColumn(), key.table()));
    for (int level = 1; level <= decision.bounds.ancestors(); level++) {
      sql.append(decision.vendor.joinInOrder())
          .append(
              "%s k%d on k%2$d.%s = k%d.%s"
                  .formatted(key.table(), level, key.idColumn(), level - 1, key.parentColumn()));
    }
    return recent.isWide(
        Objects.hash(jdbc.session().getTenantIdentifierValue(), tree),
        false,
        () -> !jdbc.texts(new Sql(sql + " limit 1", List.of())).isEmpty());
  }

  private boolean look(int rows, EntityClass type, Set<Hierarchy> above) {
    Hierarchy own = type.hierarchy();
    int parents = Math.max(1, Math.min(rows / 4, Jdbc.CHUNK));
    int count = readEntries(own, rows, above, parents);
    if (own.isTree()) {
      return ids(own, parents).size() >= parents;
    }
    for (Variant variant : type.variants(decision.route)) {
      count += count >= rows ? 0 : tied(variant, rows).size();
      Hierarchy next = parentHierarchy(variant);
      if (count < rows && next != null) {
        Set<String> reached = ids(next, parents);
        if (reached.size() >= parents) {
          return true;
        }
        Sql children = children(variant, next, reached, rows);
        count +=
            children == null
                ? 0
                : Integer.parseInt(
                    jdbc.texts(Sql.of("select count(*) from (?) c", children)).get(0));
      }
    }
    return count >= rows;
  }

  /** Reads the ids that entries open in the ancestors, and counts those in the listed type. */
  private int readEntries(Hierarchy own, int rows, Set<Hierarchy> above, int parents) {
    List<Hierarchy> listed =
        above.stream().filter(hierarchy -> decision.entries.opened(hierarchy) != null).toList();
    List<Sql> selects = new ArrayList<>();
    for (Hierarchy hierarchy : listed) {
      selects.add(
          Sql.of(
              "select " + selects.size() + ", entity_id, 0 from (?) e",
              decision.entries.someOpened(hierarchy, parents)));
    }
    if (!own.isTree()) {
      selects.add(
          Sql.of("select -1, '', count(*) from (?) e", decision.entries.someOpened(own, rows)));
    }
    return jdbc
        .query(
            Sql.join(" union all ", selects),
            row -> {
              if (row.getInt(1) >= 0) {
                opened
                    .computeIfAbsent(listed.get(row.getInt(1)), key -> new LinkedHashSet<>())
                    .add(row.getString(2));
              }
              return row.getInt(3);
            })
        .stream()
        .mapToInt(Integer::intValue)
        .sum();
  }

  /** The ids reached in a hierarchy of parents, until there are enough. */
  private Set<String> ids(Hierarchy hierarchy, int enough) {
    Set<String> reached = new LinkedHashSet<>(opened.getOrDefault(hierarchy, Set.of()));
    List<Variant> variants = hierarchy.root().variants(decision.route);
    for (Variant variant : variants) {
      Hierarchy next = parentHierarchy(variant);
      if (reached.size() < enough) {
        reached.addAll(tied(variant, enough));
      }
      if (reached.size() < enough && next != null && next != hierarchy) {
        Set<String> parents = ids(next, enough);
        if (parents.size() >= enough) {
          return parents;
        }
        reached.addAll(childIds(variant, next, parents, enough));
      }
    }
    Set<String> level = Set.copyOf(reached);
    for (int depth = 1;
        depth < Decider.TREE_DEPTH && !level.isEmpty() && reached.size() < enough;
        depth++) {
      Set<String> below = new LinkedHashSet<>();
      for (Variant variant : variants) {
        if (parentHierarchy(variant) == hierarchy) {
          childIds(variant, hierarchy, level, enough).stream()
              .filter(reached::add)
              .forEach(below::add);
        }
      }
      level = below;
    }
    return reached;
  }

  private @Nullable Hierarchy parentHierarchy(Variant variant) {
    return variant.parent() == null || candidates.rank(variant) != Rank.NONE
        ? null
        : variant.top().parentHierarchy();
  }

  /** The entities that allowing rules tie to the actor. */
  private List<String> tied(Variant variant, int most) {
    List<String> ids = new ArrayList<>();
    for (Condition rule : candidates.allowing(variant).toList()) {
      ids.addAll(
          loader.ids(
              variant.top(),
              most,
              (root, query) -> decision.predicate(root, query, row -> candidates.near(rule, row))));
    }
    return ids;
  }

  private List<String> childIds(Variant variant, Hierarchy above, Set<String> parents, int most) {
    Sql children = children(variant, above, parents, most);
    return children == null ? List.of() : jdbc.texts(children);
  }

  private @Nullable Sql children(Variant variant, Hierarchy above, Set<String> parents, int most) {
    ParentKey key = ParentKey.of(variant.top().mapped(), Objects.requireNonNull(variant.parent()));
    Sql among =
        key == null
            ? Sql.FALSE
            : above.rows().columns(jdbc).among(key.parentColumn(), parents, jdbc.session());
    if (key == null || among.isFalse()) {
      return null;
    }
    return Sql.of(
        "select ? as id from ? c where ? limit " + most,
        variant.top().hierarchy().ids().formatSql(jdbc.vendor(), part -> Sql.of(key.idColumn())),
        new Sql(key.table(), List.of()),
        among);
  }
}
