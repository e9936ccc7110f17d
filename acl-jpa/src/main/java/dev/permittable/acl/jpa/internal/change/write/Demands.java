package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.internal.change.write.Demand.Need;
import dev.permittable.acl.jpa.internal.change.write.RowChange.Kind;
import dev.permittable.acl.jpa.internal.declared.Enforcement;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.entity.AttributeReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each kind of change needs: the table of docs/enforcement.md. It reads no rights. */
final class Demands {
  private final Model model;
  private final AttributeReader attributes;
  private final Proposals proposals;
  private final References references;
  private final Set<Object> own;
  private final List<Demand> found = new ArrayList<>();

  /**
   * Begins with none.
   *
   * @param own the rows that the actor has inserted in earlier flushes of this transaction
   */
  Demands(
      Model model,
      AttributeReader attributes,
      Proposals proposals,
      References references,
      Set<Object> own) {
    this.model = model;
    this.attributes = attributes;
    this.proposals = proposals;
    this.references = references;
    this.own = own;
  }

  List<Demand> all() {
    for (ProposedRow row : proposals.due()) {
      if (row.kind == Kind.DELETE) {
        delete(row);
      } else if (row.kind == Kind.INSERT || !row.changed.isEmpty()) {
        if (row.kind == Kind.INSERT || (own.contains(row.row) && !row.byActor.isEmpty())) {
          insert(row);
        } else {
          update(row);
        }
        links(row);
      }
      if (row.obstacle != null) {
        refuse(row, "store %s", row.obstacle);
      }
    }
    return found;
  }

  private void insert(ProposedRow row) {
    String route = row.routes.create();
    if (row.routes.judgesWrites() && isInTree(row) && route != null) {
      place(row, "insert %s", Need.ROUTE_BY_MASK, route);
      found.add(new Demand(row, "insert %s", Need.FIELDS_OF_NEW, route, proposals.standIn(row)));
    }
  }

  private void place(ProposedRow row, String change, Need need, String route) {
    Object standIn = proposals.standIn(row);
    found.add(new Demand(row, change, need, route, standIn));
    Object parent = parentOf(standIn);
    if (parent != null && model.permittable(row.type.javaClass()).parentFor(route) != null) {
      found.add(new Demand(row, change, Need.ROUTE_IF_DECLARED, route, parent));
    }
  }

  private void update(ProposedRow row) {
    Enforcement routes = row.routes;
    if (routes.hidesFields() && !row.byActor.isEmpty()) {
      onStored(row, "change %s", Need.UNSEEN_FIELDS, routes.read());
    }
    if (!routes.judgesWrites()) {
      return;
    }
    EntityClass type = model.permittable(row.type.javaClass());
    String route = routes.update();
    if (route != null && !row.byActor.isEmpty()) {
      String change = "change " + names(row.byActor) + " of %s";
      onStored(row, change, Need.ROUTE, route);
      onStored(row, change, Need.FIELDS, route);
      routes
          .owners()
          .forEach(
              (path, given) -> {
                if (changes(row, row.byActor, path)) {
                  given.forEach(
                      each ->
                          onStored(
                              row,
                              "change the owner " + String.join(".", path) + " of %s",
                              Need.ROUTE,
                              each));
                }
              });
    }
    String parent = type.spec().parent();
    if (parent != null && changes(row, row.changed, Condition.path(parent)) && isInTree(row)) {
      onStored(row, "move %s from its parent", Need.ROUTE, routes.delete());
      Stream.ofNullable(routes.create())
          .forEach(create -> place(row, "move %s to its new parent", Need.ROUTE, create));
    } else if (!Objects.equals(route, routes.delete())
        && row.changed.stream().anyMatch(type.hierarchy().rows().restrictions()::mayRead)) {
      onStored(row, "hide %s, which is to delete it", Need.ROUTE_IF_HIDDEN, routes.delete());
    }
  }

  private boolean changes(ProposedRow row, Set<MappedAttribute> among, List<String> path) {
    MappedAttribute first = row.type.written(path.get(0));
    // What another collection has taken from this one is not missing in the stand-in.
    return (path.size() == 1 && first != null && first.isPlural() && among.contains(first))
        || (row.touches(among, path.get(0)) && !references.of(row, path).isEmpty());
  }

  /** False, with a refusal, if the parents of the row will lead back to it. */
  private boolean isInTree(ProposedRow row) {
    EntityClass type = model.permittable(row.type.javaClass());
    Stream.ofNullable(type.spec().parent())
        .forEach(parent -> references.noteObstacle(row, Condition.path(parent)));
    Set<Object> met = new HashSet<>();
    Object at = type.hierarchy().isTree() ? proposals.standIn(row) : null;
    while (at != null && type.hierarchy().rootClass().isInstance(at)) {
      if (!met.add(proposals.values().rowOf(at))) {
        refuse(
            row,
            "store %s",
            "its parents would form a cycle; choose a parent that is not below it");
        return false;
      }
      Object parent = parentOf(at);
      ProposedRow next = parent == null ? null : proposals.find(parent);
      at =
          next != null && next.kind != Kind.DELETE
              ? proposals.standIn(next)
              : parent == null ? null : attributes.loaded(parent);
    }
    return true;
  }

  private void delete(ProposedRow row) {
    if (!own.contains(row.row) && !goesWithParent(row)) {
      onStored(row, "delete %s", Need.ROUTE, row.routes.delete());
    }
  }

  /** Whether the deletion of an ancestor, which is judged, takes the row along. */
  private boolean goesWithParent(ProposedRow row) {
    Set<ProposedRow> above = new HashSet<>();
    for (ProposedRow at = deletedParent(row); at != null; at = deletedParent(at)) {
      if (!above.add(at)) {
        return false;
      }
    }
    return above.stream().anyMatch(at -> at.routes.delete() != null);
  }

  private @Nullable ProposedRow deletedParent(ProposedRow row) {
    Object parent = row.stored == null ? null : parentOf(row.stored);
    ProposedRow found = parent == null ? null : proposals.find(parent);
    return found != null && found.kind == Kind.DELETE ? found : null;
  }

  private void links(ProposedRow row) {
    references
        .touched(row)
        .filter(model.enforced()::mayReferToHidden)
        .forEach(
            attribute -> {
              References.Shift shift = references.of(row, attribute);
              link(
                  row,
                  "make " + attribute.name() + " of %s refer to another row",
                  Need.LINK,
                  shift.made());
              link(
                  row,
                  "take a reference out of " + attribute.name() + " of %s",
                  Need.UNLINK,
                  shift.broken());
            });
  }

  /** A row that the actor has made is no secret to them. */
  private void link(ProposedRow row, String change, Need need, List<Object> targets) {
    targets.stream()
        .filter(
            target -> !proposals.isNew(target) && !own.contains(proposals.values().rowOf(target)))
        .filter(
            target ->
                model.enforced().mayBe(MappedUnit.classOf(target), routes -> routes.read() != null))
        .forEach(target -> found.add(new Demand(row, change, need, "", target)));
  }

  private @Nullable Object parentOf(Object entity) {
    EntityClass type = model.find(entity.getClass());
    AttributePath path = type == null ? null : type.parent();
    return path == null ? null : attributes.values(entity, path).stream().findFirst().orElse(null);
  }

  private void onStored(ProposedRow row, String change, Need need, @Nullable String route) {
    if (route != null && row.stored == null) {
      refuse(row, change, "its row is deleted or hidden; restore it inside acl.runAsSystem");
    } else if (route != null && row.stored != null) {
      found.add(new Demand(row, change, need, route, row.stored));
    }
  }

  private void refuse(ProposedRow row, String change, String reason) {
    found.add(new Demand(row, change, Need.IMPOSSIBLE, reason, row.known.original()));
  }

  static String names(Collection<MappedAttribute> attributes) {
    return attributes.stream().map(MappedAttribute::name).collect(Collectors.joining(", "));
  }
}
