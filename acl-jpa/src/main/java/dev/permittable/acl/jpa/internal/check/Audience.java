package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.session.Loader;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds who may follow a route on an entity, by deciding for one batch of subjects after another.
 */
public final class Audience {
  private static final int BATCH = 500;

  private final Work work;
  private final Memory memory;
  private final Clock clock;
  private final String route;
  private final Node node;
  private final List<Node> chain = new ArrayList<>();

  public Audience(Work work, Clock clock, String route, Object entity) {
    this.work = work;
    this.clock = clock;
    this.route = work.model().resolve(route);
    work.autoFlush();
    memory = Memory.of(work);
    node = memory.nodes().resolved(entity);
    for (Node at = node;
        at != null && at.isPresent();
        at = at.type().parentFor(this.route) == null ? null : memory.nodes().parent(at)) {
      memory.nodes().checkTree(at);
      chain.add(at);
    }
  }

  public List<Subject> ofClass(EntityClass type, int offset, int limit) {
    Hierarchy hierarchy = type.hierarchy();
    Loader loader = new Loader(work, hierarchy);
    return page(
        offset,
        limit,
        after -> {
          List<Loader.Found> found = loader.page(type.javaClass(), after, BATCH);
          List<String> ids = found.stream().map(Loader.Found::id).toList();
          work.spellings().confirm(hierarchy, ids);
          Map<String, Object> entities =
              Inquiry.hasGroups(hierarchy) || readsActors()
                  ? withGroups(loader, type, ids)
                  : Map.of();
          return ids.stream()
              .map(id -> entities.getOrDefault(id, Subject.of(hierarchy.subjectType(), id)))
              .toList();
        });
  }

  /** For roles and outside identities, of which only those named somewhere are known. */
  public List<Subject> ofType(String type, int offset, int limit) {
    return page(
        offset,
        limit,
        after ->
            known(Names.type(type), after == null ? "" : after).stream()
                .<Object>map(Subject::parse)
                .toList());
  }

  private List<Subject> page(int offset, int limit, Function<@Nullable String, List<Object>> next) {
    Jdbc.page(offset, limit);
    List<Subject> allowed = new ArrayList<>();
    long toSkip = offset;
    String after = null;
    while (allowed.size() < limit) {
      List<Inquiry> batch =
          next.apply(after).stream()
              .map(subject -> new Inquiry(memory, Asker.of(subject, clock), Standing::new))
              .toList();
      if (batch.isEmpty()) {
        break;
      }
      new StandingReader(work)
          .readAll(
              batch.stream()
                  .map(Inquiry::unreadStanding)
                  .filter(standing -> standing.claim.supplied().isEmpty())
                  .toList(),
              memory.withAncestors(chain));
      for (Inquiry inquiry : batch) {
        Subject subject = Objects.requireNonNull(inquiry.subject());
        after = subject.id();
        if (allowed.size() < limit && inquiry.decide(route, node).allowed() && toSkip-- <= 0) {
          allowed.add(subject);
        }
      }
    }
    return allowed;
  }

  private boolean readsActors() {
    return chain.stream()
        .flatMap(at -> Stream.ofNullable(at.type().spec().routes().get(route)))
        .flatMap(RouteSpec::rules)
        .flatMap(Condition::flattened)
        .anyMatch(
            rule ->
                rule instanceof Condition.Custom
                    || (rule instanceof Condition.Compare compare
                        && compare.operand() instanceof Operand.OfActor));
  }

  private static Map<String, Object> withGroups(Loader loader, EntityClass type, List<String> ids) {
    type.groups().forEach(path -> loader.many(type.javaClass(), ids, path.steps().get(0).name()));
    return loader.many(type.javaClass(), ids, null);
  }

  /** The next keys of a type in the masks, entries and memberships, in the order of their bytes. */
  private List<String> known(String type, String afterId) {
    Jdbc jdbc = work.jdbc();
    String from = type + ':' + afterId;
    // A semicolon follows the colon, so this range holds just the keys of the type.
    Sql range = Sql.of("subject > ? and subject < ?", from, type + ';');
    List<Sql> sources = new ArrayList<>();
    String select = "select subject from ";
    if (type.equals("role")) {
      sources.add(
          Sql.of(
              select
                  + "(select concat('role:', role_name) as subject from "
                  + jdbc.name(AclTable.ROLE)
                  + " where tenant = ? and not deleted) r where ?",
              work.tenant(),
              range));
    } else {
      sources.add(
          Sql.of(
              select + jdbc.name(AclTable.MEMBER) + " where ? and tenant = ?",
              range,
              work.tenant()));
    }
    for (EntityRef entity : memory.withAncestors(chain)) {
      sources.add(
          Sql.of(
              select + jdbc.name(AclTable.ENTRY) + " where ? and ?", EntryStore.of(entity), range));
    }
    chain.stream()
        .flatMap(at -> at.type().spec().maskSubjects())
        .distinct()
        .forEach(
            key ->
                sources.add(
                    Sql.of(
                        select
                            + "(select "
                            + jdbc.vendor().exactText("?")
                            + " as subject) m where ?",
                        key,
                        range)));
    return jdbc.texts(
        Sql.of(
            "select distinct subject from (?) s order by subject?",
            Sql.join(" union all ", sources),
            Jdbc.page(0, BATCH)));
  }
}
