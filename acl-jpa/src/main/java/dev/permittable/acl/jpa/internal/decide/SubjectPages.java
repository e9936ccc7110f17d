package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.IdSpellings;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.entity.Presence;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through the subjects of one type in order, a batch at a time. */
public record SubjectPages(
    Model model,
    Jdbc jdbc,
    SessionAccess access,
    EntityLoader loader,
    IdSpellings spellings,
    Presence presence,
    EntryStore entries) {
  static final int BATCH = 500;

  /** The next subjects of a class, loaded where their groups or attributes will be needed. */
  List<Object> ofClass(
      EntityClass type,
      @Nullable String after,
      @Nullable List<String> among,
      boolean needsAttributes) {
    Hierarchy hierarchy = type.hierarchy();
    List<String> ids =
        loader.page(type, after, BATCH, among).stream().map(EntityLoader.Found::id).toList();
    spellings.confirm(hierarchy.rows(), ids);
    ids.forEach(id -> presence.foundNow(hierarchy.rows(), id));
    for (AttributePath path :
        Stream.concat(type.groups().stream(), type.roles().stream()).toList()) {
      AttributePath.Step first = path.steps().get(0);

      // A fetch join makes an empty instance of a group that a restriction hides.
      if (first.joins()
          && !first.filtered()
          && (first.plural() || !model.mapping().tables().changePresence(first.target()))) {
        loader.many(type, ids, first.name());
      }
    }
    Map<String, Object> entities =
        hierarchy.keepsMemberships() || needsAttributes ? loader.many(type, ids, null) : Map.of();
    return ids.stream()
        .map(id -> entities.getOrDefault(id, Subject.of(hierarchy.subjectType(), id)))
        .toList();
  }

  /**
   * The next roles or outside identities in the masks, entries and memberships, in the order of
   * their bytes.
   */
  List<Object> ofType(
      String type, @Nullable String after, Set<EntityRef> entities, Stream<String> inMasks) {
    // A semicolon follows the colon, so this range holds just the keys of the type.
    Sql range =
        Sql.of(
            "subject > ? and subject < ?", type + ':' + (after == null ? "" : after), type + ';');
    Sql lasting = range.and(Times.lasts(entries.now()));
    List<Sql> sources = new ArrayList<>();
    String select = "select subject from ";
    if (type.equals("role")) {
      sources.add(
          Sql.of(
              select
                  + "(select concat('role:', role_name) as subject from "
                  + jdbc.name(AclTable.ROLE)
                  + " where tenant = ? and not deleted) r where ?",
              access.tenant(),
              range));
    } else {
      sources.add(
          Sql.of(
              select + jdbc.name(AclTable.MEMBER) + " where ? and tenant = ?",
              lasting,
              access.tenant()));
    }
    for (EntityRef entity : entities) {
      sources.add(
          Sql.of(
              select + jdbc.name(AclTable.ENTRY) + " where ? and ?",
              EntryStore.of(entity),
              lasting));
    }
    String one = select + "(select " + jdbc.vendor().exactText("?") + " as subject) m where ?";
    inMasks.distinct().forEach(key -> sources.add(Sql.of(one, key, range)));
    return jdbc
        .texts(
            Sql.of(
                "select distinct subject from (?) s order by subject?",
                Sql.join(" union all ", sources),
                Jdbc.page(0, BATCH)))
        .stream()
        .<Object>map(Subject::parse)
        .toList();
  }
}
