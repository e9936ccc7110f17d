package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.PluralJoin;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.query.sqm.SqmPathSource;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.SqmNode;
import org.hibernate.query.sqm.tree.domain.AbstractSqmFrom;
import org.hibernate.query.sqm.tree.domain.SqmAnyValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmCteRoot;
import org.hibernate.query.sqm.tree.domain.SqmDerivedRoot;
import org.hibernate.query.sqm.tree.domain.SqmEntityValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmFkExpression;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmPluralValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmSingularJoin;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmCteJoin;
import org.hibernate.query.sqm.tree.from.SqmDerivedJoin;
import org.hibernate.query.sqm.tree.from.SqmEntityJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmJoin;
import org.hibernate.query.sqm.tree.predicate.SqmJunctionPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmNegatedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmDynamicInstantiation;
import org.hibernate.query.sqm.tree.select.SqmJpaCompoundSelection;
import org.hibernate.query.sqm.tree.select.SqmSelectableNode;
import org.hibernate.spi.NavigablePath;
import org.jspecify.annotations.Nullable;

/** Reads and changes the nodes of a query in ways that both lines of Hibernate allow. */
final class Nodes {
  private Nodes() {}

  static boolean isHibernate6() {
    return org.hibernate.Version.getVersionString().startsWith("6.");
  }

  static SqmPath<?> untreated(SqmPath<?> path) {
    return path instanceof SqmTreatedPath<?, ?> treated
        ? untreated(treated.getWrappedPath())
        : path;
  }

  /** What the path is an attribute of; null for a root. */
  static @Nullable SqmPath<?> ownerOf(SqmPath<?> path) {
    return untreated(path).getLhs();
  }

  static String attributeOf(SqmPath<?> path) {
    return sourceOf(untreated(path)).getPathName();
  }

  static SqmPathSource<?> sourceOf(SqmPath<?> path) {
    return path.getReferencedPathSource();
  }

  /** The Java type of a path, and that of the elements for a collection. */
  static Class<?> typeOf(SqmPath<?> path) {
    Class<?> type =
        path instanceof SqmPluralValuedSimplePath
            ? ((Bindable<?>) sourceOf(path)).getBindableJavaType()
            : ((Expression<?>) path).getJavaType();
    return type == null ? Object.class : type;
  }

  /** Whether the node stands for entities, or for a collection of them. */
  static boolean isEntity(SqmPath<?> path) {
    SqmPath<?> plain = untreated(path);
    Object source = sourceOf(plain);
    if (plain instanceof SqmEntityValuedSimplePath || plain instanceof SqmAnyValuedSimplePath) {
      return true;
    } else if (source instanceof PluralAttribute<?, ?, ?> collection) {
      return isEntity(collection.getElementType());
    } else if (plain instanceof SqmSingularJoin
        && ((Join<?, ?>) plain).getAttribute() instanceof SingularAttribute<?, ?> one) {
      return isEntity(one.getType());
    }
    return (plain instanceof SqmFrom || isCollection(plain))
        && !isSubquery(plain)
        && !isFunction(plain);
  }

  /** Whether the root or join stands for a subquery or a CTE. */
  static boolean isSubquery(@Nullable SqmPath<?> from) {
    return from instanceof SqmDerivedRoot
        || from instanceof SqmDerivedJoin
        || from instanceof SqmCteRoot
        || from instanceof SqmCteJoin;
  }

  /** By name, since Hibernate 6 has no such roots and joins. */
  static boolean isFunction(SqmPath<?> from) {
    return from.getClass().getSimpleName().startsWith("SqmFunction");
  }

  static boolean isEntity(jakarta.persistence.metamodel.Type<?> type) {
    return switch (type.getPersistenceType()) {
      case BASIC, EMBEDDABLE -> false;
      default -> true;
    };
  }

  /** The type of the attribute, or those of its elements and keys. */
  static Stream<jakarta.persistence.metamodel.Type<?>> typesOf(Attribute<?, ?> attribute) {
    if (attribute instanceof MapAttribute<?, ?, ?> map) {
      return Stream.of(map.getKeyType(), map.getElementType());
    }
    return Stream.of(
        attribute instanceof PluralAttribute<?, ?, ?> many
            ? many.getElementType()
            : ((SingularAttribute<?, ?>) attribute).getType());
  }

  static boolean isCollection(SqmPath<?> path) {
    SqmPath<?> plain = untreated(path);
    return plain instanceof PluralJoin || plain instanceof SqmPluralValuedSimplePath;
  }

  /** Whether the path is the id of its owner, or a part of an id class. */
  static boolean isId(SqmPath<?> path) {
    return isWholeId(path) || idAttributesOf(path.getLhs()).contains(attributeOf(path));
  }

  static boolean isWholeId(SqmPath<?> path) {
    return path instanceof SqmFkExpression
        || attributeOf(path).equals("{id}")
        || idAttributesOf(path.getLhs()).equals(List.of(attributeOf(path)));
  }

  static List<String> idAttributesOf(@Nullable SqmPath<?> owner) {
    if (owner == null || !isEntity(owner)) {
      return List.of();
    }
    Metamodel metamodel = ((SqmNode) owner).nodeBuilder().getDomainModel();
    return metamodel.entity(typeOf(owner)).getSingularAttributes().stream()
        .filter(SingularAttribute::isId)
        .map(Attribute::getName)
        .toList();
  }

  static boolean isManyToMany(SqmPath<?> join) {
    return sourceOf(join) instanceof Attribute<?, ?> attribute
        && attribute.getPersistentAttributeType() == Attribute.PersistentAttributeType.MANY_TO_MANY;
  }

  /** The to-one join that the path starts from; null if it starts from anything else. */
  static @Nullable SqmSingularJoin<?, ?> singularStartOf(SqmPath<?> path) {
    SqmPath<?> base = path;
    while (base != null && !(untreated(base) instanceof SqmFrom)) {
      base = ownerOf(base);
    }
    return base != null && untreated(base) instanceof SqmSingularJoin<?, ?> join ? join : null;
  }

  static boolean isFetched(SqmPath<?> path) {
    return untreated(path) instanceof SqmAttributeJoin<?, ?> join && join.isFetched();
  }

  static boolean isJoined(SqmFrom<?, ?> from, SqmJoinType type) {
    return from instanceof SqmJoin<?, ?> join && join.getSqmJoinType() == type;
  }

  /** The joins and downcasts that start from this one. */
  static List<SqmFrom<?, ?>> childrenOf(SqmFrom<?, ?> from) {
    List<SqmFrom<?, ?>> children = new ArrayList<>(from.getSqmJoins());
    for (Object treat : from.getSqmTreats()) {
      children.add((SqmFrom<?, ?>) treat);
    }
    return children;
  }

  static @Nullable SqmPredicate on(SqmFrom<?, ?> from) {
    if (from instanceof SqmAttributeJoin<?, ?> join) {
      return join.getJoinPredicate();
    } else if (from instanceof SqmEntityJoin<?, ?> join) {
      return join.getJoinPredicate();
    }
    return from instanceof SqmJoin
        ? (SqmPredicate) LateBound.call(from, "getJoinPredicate").orElse(null)
        : null;
  }

  static void setOn(SqmFrom<?, ?> from, @Nullable SqmPredicate condition) {
    if (from instanceof SqmAttributeJoin<?, ?> join) {
      join.setJoinPredicate(condition);
    } else if (from instanceof SqmEntityJoin<?, ?> join) {
      join.setJoinPredicate(condition);
    } else if (condition != null) {
      LateBound.call(from, "setJoinPredicate", condition);
    }
    if (!Objects.equals(on(from), condition)) {
      throw LateBound.unsupported("restricting a " + from.getClass().getSimpleName(), null);
    }
  }

  static SqmPredicate and(@Nullable SqmPredicate first, SqmPredicate second) {
    return first == null ? second : junction(Predicate.BooleanOperator.AND, first, second);
  }

  static SqmPredicate junction(Predicate.BooleanOperator operator, SqmPredicate... parts) {
    return new SqmJunctionPredicate(
        operator, new ArrayList<>(List.of(parts)), ((SqmNode) parts[0]).nodeBuilder());
  }

  static SqmPredicate not(SqmPredicate predicate) {
    return new SqmNegatedPredicate(predicate, ((SqmNode) predicate).nodeBuilder());
  }

  /** Passes the item of a selection, or each argument of a constructor or tuple. */
  static void flatten(SqmSelectableNode<?> item, Consumer<SqmSelectableNode<?>> action) {
    if (item instanceof SqmDynamicInstantiation<?> made) {
      made.getArguments().forEach(argument -> flatten(argument.getSelectableNode(), action));
    } else if (item instanceof SqmJpaCompoundSelection<?> several) {
      several.getSelectionItems().forEach(each -> flatten(each, action));
    } else {
      action.accept(item);
    }
  }

  @SuppressWarnings("unchecked") // The join was made for this owner.
  static <T> void addJoin(SqmFrom<?, T> owner, SqmFrom<?, ?> join) {
    owner.addSqmJoin((SqmJoin<T, ?>) join);
  }

  /** Replaces the joins that start from this one, which Hibernate has no method for. */
  static void setJoins(SqmFrom<?, ?> owner, List<? extends SqmFrom<?, ?>> joins) {
    try {
      Field field = AbstractSqmFrom.class.getDeclaredField("joins");
      field.setAccessible(true);
      field.set(owner, new ArrayList<>(joins));
    } catch (ReflectiveOperationException failure) {
      throw LateBound.unsupported("restricting a left join", failure);
    }
  }

  /** Makes a join with a path of the caller's choosing, which only a protected constructor does. */
  static SqmFrom<?, ?> construct(Class<?> type, @Nullable Object... arguments) {
    try {
      for (Constructor<?> constructor : type.getDeclaredConstructors()) {
        if (constructor.getParameterCount() == arguments.length
            && constructor.getParameterTypes()[0] == NavigablePath.class) {
          constructor.setAccessible(true);
          return (SqmFrom<?, ?>) constructor.newInstance(arguments);
        }
      }
      throw new NoSuchMethodException(type.getName());
    } catch (ReflectiveOperationException failure) {
      throw LateBound.unsupported("restricting a " + type.getSimpleName(), failure);
    }
  }

  static <T> Set<T> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
