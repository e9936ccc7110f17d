package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.MapAttribute;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.metamodel.mapping.CollectionPart;
import org.hibernate.query.sqm.tree.domain.AbstractSqmSpecificPluralPartPath;
import org.hibernate.query.sqm.tree.domain.SqmAnyValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmBasicValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmEntityValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmIndexedCollectionAccessPath;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.jspecify.annotations.Nullable;

/** Finds where a path such as {@code c.article.title} passes an entity that may be hidden. */
final class Associations {
  private Associations() {}

  /** The to-one associations to such entities, from the end of the path to its root or join. */
  static List<SqmPath<?>> passed(SqmPath<?> path, HiddenRows hidden) {
    List<SqmPath<?>> steps = new ArrayList<>();
    for (SqmPath<?> at = path; at != null && !(at instanceof SqmFrom); at = Nodes.ownerOf(at)) {
      SqmPath<?> step = Nodes.untreated(at);
      if ((step instanceof SqmEntityValuedSimplePath || step instanceof SqmAnyValuedSimplePath)
          && hidden.mayInclude(Nodes.typeOf(step))
          && !isFilteredAtItsSource(step)) {
        steps.add(step);
      }
    }
    return steps;
  }

  /** The association that leads to the owner of a collection; null if a root or join is that. */
  static @Nullable SqmPath<?> toOwnerOf(SqmPath<?> collection) {
    for (SqmPath<?> at = collection;
        at != null && !(at instanceof SqmFrom);
        at = Nodes.ownerOf(at)) {
      if (Nodes.untreated(at) instanceof SqmEntityValuedSimplePath<?> step) {
        return isFilteredAtItsSource(step) ? null : step;
      }
    }
    return null;
  }

  /** An element of a joined collection, or a column of a subquery or CTE in the from clause. */
  private static boolean isFilteredAtItsSource(SqmPath<?> step) {
    SqmPath<?> owner = step.getLhs();
    return Nodes.isSubquery(owner)
        || (owner instanceof SqmFrom
            && Nodes.attributeOf(step).equals(CollectionPart.Nature.ELEMENT.getName()));
  }

  /** Whether the node stands for entities, or a collection of them, of which some may be hidden. */
  static boolean holdsHidden(SqmPath<?> path, HiddenRows hidden) {
    requirePlainKeys(path, hidden);
    return Nodes.isEntity(path) && hidden.mayInclude(Nodes.typeOf(path));
  }

  /** Refuses a path that reads such a collection without a join. */
  static void requireNoCollection(SqmPath<?> path, HiddenRows hidden) {
    boolean aggregates =
        path instanceof AbstractSqmSpecificPluralPartPath
            && !(path instanceof SqmIndexedCollectionAccessPath);
    for (SqmPath<?> at = path; at != null; at = Nodes.ownerOf(at)) {
      if (Nodes.isCollection(at)
          && (aggregates || !(at instanceof SqmFrom))
          && holdsHidden(at, hidden)) {
        throw Unfilterable.because(
            "it reads the collection " + Unfilterable.name(at) + " without a join",
            "join it, in a subquery if need be");
      }
    }
  }

  /** Refuses to select or compare an embeddable as a whole, if a hidden entity could be in it. */
  static void requireNoneEmbedded(SqmPath<?> path, HiddenRows hidden) {
    if (!(path instanceof SqmBasicValuedSimplePath)
        && !Nodes.isEntity(path)
        && hidden.mayBeEmbeddedIn(Nodes.typeOf(path))) {
      throw Unfilterable.because(
          "it uses the whole of "
              + Unfilterable.name(path)
              + ", which refers to a restricted entity",
          "name the attributes of the embeddable one by one");
    }
  }

  private static void requirePlainKeys(SqmPath<?> path, HiddenRows hidden) {
    if (Nodes.sourceOf(path) instanceof MapAttribute<?, ?, ?> map
        && (Nodes.isEntity(map.getKeyType())
            ? hidden.mayInclude(map.getKeyJavaType())
            : hidden.mayBeEmbeddedIn(map.getKeyJavaType()))) {
      throw Unfilterable.because(
          "the keys of " + Unfilterable.name(path) + " are restricted entities",
          "query the map's rows through an entity of their own");
    }
  }

  /** The condition that both stand for the same entity. */
  static Predicate same(CriteriaBuilder builder, From<?, ?> row, Path<?> other) {
    // By id where there is one, because Hibernate takes a foreign key for it even if it is another.
    List<String> id = Nodes.idAttributesOf((SqmPath<?>) row);
    return id.size() == 1
        ? builder.equal(row.get(id.get(0)), other.get(id.get(0)))
        : builder.equal(row, other);
  }
}
