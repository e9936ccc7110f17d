package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.declared.Settings;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.RightsSql;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows entries, grants, roles and groups back to their subjects, giving up past a bound. */
public record SubjectLookups(
    Model model,
    Settings settings,
    Jdbc jdbc,
    SessionAccess access,
    EntityLoader loader,
    EntityResolver entities) {
  private int most() {
    return settings.bounds().subjects();
  }

  /**
   * The stored entries that allow, and those for everyone, by route and subject key, on the route
   * and the levels above them; null if there are too many.
   */
  @Nullable Map<ResolvedEntity, Map<String, Map<String, Access>>> entries(
      List<ResolvedEntity> chain, List<String> asked) {
    List<String> routes =
        asked.stream().map(model.levels()::andImplying).flatMap(List::stream).distinct().toList();
    if (!chain.stream().allMatch(ResolvedEntity::mayHaveEntries)) {
      return null;
    }
    Map<EntityRef, ResolvedEntity> byRef = new HashMap<>();
    chain.forEach(entity -> byRef.put(entities.ref(entity), entity));
    List<RightsSql.ResultRow> rows =
        jdbc.query(
            jdbc.vendor()
                .rightsSql(jdbc, access.tenant())
                .openings(byRef.keySet(), routes, most() + 1),
            RightsSql.ResultRow::read);
    Map<ResolvedEntity, Map<String, Map<String, Access>>> found = new HashMap<>();
    for (RightsSql.ResultRow row : rows) {
      if (!Ends.lasts(row.end(), settings.clock())) {
        continue;
      }
      found
          .computeIfAbsent(
              byRef.get(new EntityRef(row.owner(), row.id())), entity -> new HashMap<>())
          .computeIfAbsent(row.action(), on -> new HashMap<>())
          .put(row.name(), EntryStore.access(row.number()));
    }
    return rows.size() > most() ? null : found;
  }

  /** The key of what an owner's attribute holds, which is an entity or already a key. */
  String keyOf(Object value) {
    if (value instanceof String key) {
      return key;
    }
    Hierarchy hierarchy = Objects.requireNonNull(model.find(MappedUnit.classOf(value))).hierarchy();
    return hierarchy.subjectKey(access.idOf(hierarchy, value));
  }

  /** These keys, the holders of these actions, and all their members; null if they are too many. */
  @Nullable Set<String> withMembers(Set<String> keys, Set<String> actions) {
    Set<String> found = new HashSet<>(keys);
    List<String> holders = holders(idsOf("role", keys), actions);
    found.addAll(holders);
    if (holders.size() > most()) {
      return null;
    }
    for (Set<String> groups = Set.copyOf(found); !groups.isEmpty() && found.size() <= most(); ) {
      List<String> members = new MemberLookup(model, jdbc, access, loader, most()).of(groups);
      if (members == null) {
        return null;
      }
      groups = members.stream().filter(found::add).collect(Collectors.toSet());
    }
    return found.size() > most() ? null : found;
  }

  private List<String> holders(List<String> roles, Set<String> actions) {
    Set<String> names = new HashSet<>(Set.of("*"));
    for (String action : actions) {
      for (String route : model.levels().andImplying(model.resolve(action))) {
        names.addAll(model.spellings(route));
        Optional.ofNullable(Names.wildcardOf(route)).ifPresent(names::add);
      }
    }
    Sql granting =
        Sql.of(
            "tenant = ? and " + jdbc.vendor().amongUnseen("action_name"),
            access.tenant(),
            Sql.join(", ", names));
    String including = " from " + jdbc.name(AclTable.INCLUDE) + " i";
    String members =
        "select m.subject"
            + including
            + " join "
            + jdbc.name(AclTable.MEMBER)
            + " m on m.tenant = i.tenant and m.role_name = i.role_name";
    // Who keeps a role in an attribute is found by the role's name.
    List<String> sources =
        model.classes().stream().allMatch(type -> type.roles().isEmpty())
            ? List.of(members)
            : List.of(
                members,
                "select concat('" + SubjectKeys.ROLE_PREFIX + "', i.role_name)" + including);
    List<Sql> selects = new ArrayList<>();
    selects.add(
        Sql.of("select subject from " + jdbc.name(AclTable.DIRECT_GRANT) + " where ?", granting));
    Sql granted =
        Sql.of(
            "i.included_name in (select role_name from "
                + jdbc.name(AclTable.ROLE_ACTION)
                + " where ? and not grantable)",
            granting);
    for (String source : sources) {
      selects.add(Sql.of(source + " where i.tenant = ? and ?", access.tenant(), granted));
      if (!roles.isEmpty()) {
        selects.add(
            Sql.of(
                source + " where i.tenant = ? and ?",
                access.tenant(),
                jdbc.in("i.included_name", roles)));
      }
    }
    return jdbc.texts(Sql.of("? limit " + (most() + 1), Sql.join(" union all ", selects)));
  }

  /** The ids in those of the keys that are of this type. */
  static List<String> idsOf(String type, Set<String> keys) {
    return keys.stream()
        .filter(key -> key.startsWith(type + ':'))
        .map(key -> key.substring(type.length() + 1))
        .toList();
  }
}
