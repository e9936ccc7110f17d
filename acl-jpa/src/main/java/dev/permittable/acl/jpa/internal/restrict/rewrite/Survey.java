package dev.permittable.acl.jpa.internal.restrict.rewrite;

import jakarta.persistence.criteria.Join;
import jakarta.persistence.metamodel.Attribute;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.metamodel.mapping.CollectionPart;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.SqmVisitableNode;
import org.hibernate.query.sqm.tree.domain.SqmCorrelation;
import org.hibernate.query.sqm.tree.domain.SqmEmbeddedValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmEntityValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmFunctionPath;
import org.hibernate.query.sqm.tree.domain.SqmMapEntryReference;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.domain.SqmPluralValuedSimplePath;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.expression.SqmCollectionSize;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.expression.SqmFunction;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.predicate.SqmEmptinessPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmMemberOfPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmNullnessPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmSortSpecification;
import org.hibernate.query.sqm.tree.update.SqmAssignment;
import org.hibernate.spi.NavigablePath;

/** Walks a statement and notes each place where hidden rows could show. It changes nothing. */
final class Survey extends BlockWalker {
  /** A {@code size}, {@code is empty} or {@code member of}, or a selected collection. */
  record CollectionUse(Object node, SqmPath<?> collection, QueryBlock block, boolean inOnClause) {}

  final List<PathUse> uses = new ArrayList<>();
  final List<CollectionUse> collections = new ArrayList<>();

  /** The paths that expressions read. */
  final List<SqmPath<?>> followed = new ArrayList<>();

  /** Whether it calls {@code column()}, which names no attribute. */
  boolean readsColumns;

  /** The joins that some expression reads. */
  final Set<NavigablePath> read = new HashSet<>();

  /**
   * Whether the order of the result has a subquery, or a path through an entity that may be hidden.
   */
  boolean sortsIndirectly;

  /** The attributes of the fetch joins, before a rewrite has moved any. */
  final List<Attribute<?, ?>> fetched;

  final List<Attribute<?, ?>> leftFetched;

  private int collectionTests;
  private final HiddenRows hidden;

  private final Set<Object> testedForNull = Nodes.identitySet();

  Survey(SqmStatement<?> statement, HiddenRows hidden) {
    this.hidden = hidden;
    walk(statement);
    fetched = attributesOf(Nodes::isFetched);
    leftFetched = attributesOf(JoinFilters::isLeftFetch);
  }

  List<Attribute<?, ?>> attributesOf(Predicate<SqmFrom<?, ?>> joins) {
    return froms().stream()
        .filter(joins)
        .<Attribute<?, ?>>map(from -> ((Join<?, ?>) from).getAttribute())
        .toList();
  }

  /** Whether the walk has met a node that a copy has, or need not. */
  boolean accountsFor(SqmPath<?> path) {
    // The two lines of Hibernate pass type() to different methods, and at times to none.
    if (Nodes.attributeOf(path).equals("{discriminator}") && path.getLhs() instanceof SqmFrom) {
      note(path);
    }
    return seen.contains(path)
        || path instanceof StandIns.Joined
        || path instanceof SqmTreatedPath
        || path instanceof SqmCorrelation;
  }

  /** Whether the use reads a key that neither a join of its block nor a guard can hide. */
  boolean readsKeyAsValue(PathUse use) {
    return !use.joins() && use.test() == null && (use.on() != null || !isJoined(use));
  }

  /** Whether some use in the same block joins the association. */
  boolean isJoined(PathUse use) {
    NavigablePath association = use.association().getNavigablePath();
    return uses.stream()
        .anyMatch(
            other ->
                other.block().equals(use.block())
                    && other.joins()
                    && other.association().getNavigablePath().equals(association));
  }

  @Override
  void condition(SqmPredicate predicate) {
    Conditions.forEachTest(
        predicate,
        true,
        (test, holds) -> {
          List<SqmExpression<?>> operands = Conditions.guardableOperands(test, holds);
          int first = uses.size();
          ((SqmVisitableNode) test).accept(this);
          uses.subList(first, uses.size())
              .replaceAll(use -> operands.stream().anyMatch(use::isAt) ? use.in(test) : use);
        });
  }

  @Override
  public Object visitAssignment(SqmAssignment<?> assignment) {
    // Writing a foreign key reads nothing through it.
    for (SqmPath<?> at = assignment.getTargetPath(); at != null; at = at.getLhs()) {
      seen.add(at);
    }
    ((SqmVisitableNode) assignment.getValue()).accept(this);
    return assignment;
  }

  @Override
  public Object visitSortSpecification(SqmSortSpecification order) {
    int before = indirections();
    super.visitSortSpecification(order);
    sortsIndirectly |=
        indirections() > before && !open.isEmpty() && open.element().role == QueryBlock.Role.RESULT;
    return order;
  }

  private int indirections() {
    return uses.size() + blocks.size() + collectionTests;
  }

  @Override
  public Object visitFunction(SqmFunction<?> function) {
    if (function.getFunctionName().equalsIgnoreCase("sql")) {
      throw Unfilterable.nativeSql("the argument of sql()");
    }
    readsColumns |= function.getFunctionName().equalsIgnoreCase("column");
    return super.visitFunction(function);
  }

  @Override
  public Object visitPluralAttributeSizeFunction(SqmCollectionSize size) {
    return collection(size, size.getPluralPath());
  }

  @Override
  public Object visitIsEmptyPredicate(SqmEmptinessPredicate test) {
    return collection(test, test.getPluralPath());
  }

  @Override
  public Object visitMemberOfPredicate(SqmMemberOfPredicate test) {
    ((SqmVisitableNode) test.getLeftHandExpression()).accept(this);
    Associations.requireNoneEmbedded(test.getPluralPath(), hidden);
    int before = collections.size();
    collection(test, test.getPluralPath());
    if (collections.size() > before) {
      // The element moves into the subquery, where the next survey finds it.
      uses.removeIf(use -> use.isAt(test.getLeftHandExpression()));
    }
    return test;
  }

  private Object collection(Object node, SqmPath<?> collection) {
    collectionTests++;
    if (Associations.holdsHidden(collection, hidden)) {
      collections.add(new CollectionUse(node, collection, open.element(), on != null));
      note(collection);
    } else {
      follow(collection);
    }
    return node;
  }

  @Override
  public Object visitMapEntryFunction(SqmMapEntryReference<?, ?> entry) {
    return path(entry.getMapPath());
  }

  @Override
  Object path(SqmPath<?> path) {
    // Comparing an id says which row is meant, and a correlation says where a subquery starts.
    boolean id = path instanceof SqmEmbeddedValuedSimplePath && Nodes.isWholeId(path);
    if (selected.contains(path) || !(id || path instanceof SqmCorrelation)) {
      Associations.requireNoneEmbedded(path, hidden);
    }
    return follow(path);
  }

  private Object follow(SqmPath<?> path) {
    note(path);
    noteOuterUse(path);
    SqmPath<?> collection =
        Nodes.attributeOf(path).equals(CollectionPart.Nature.ELEMENT.getName())
            ? path.getLhs()
            : path;
    if (collection instanceof SqmPluralValuedSimplePath
        && selected.contains(path)
        && Associations.holdsHidden(collection, hidden)) {
      collections.add(new CollectionUse(path, collection, open.element(), false));
      return path;
    }
    Associations.requireNoCollection(path, hidden);
    for (SqmPath<?> association : Associations.passed(path, hidden)) {
      hidden.hierarchyOf(Nodes.typeOf(association));
      if (open.isEmpty()) {
        throw Unfilterable.because(
            "it follows " + Unfilterable.name(association) + " outside any select",
            "join the association, and order by a selected item");
      }
      uses.add(
          new PathUse(
              path, association, open.element(), on, belowOn, null, joins(path, association)));
    }
    return path;
  }

  /** Whether Hibernate makes an inner join for the association, as opposed to reading its key. */
  private boolean joins(SqmPath<?> path, SqmPath<?> association) {
    return !hidden.mappings().readsOnlyKey(path, association)
        || (path.equals(association)
            && selected.contains(path)
            && open.element().role == QueryBlock.Role.RESULT)
        || (on == null && !testedForNull.contains(path) && !hidden.mappings().hasKey(association));
  }

  @Override
  public Object visitIsNullPredicate(SqmNullnessPredicate test) {
    if (test.getExpression() instanceof SqmEntityValuedSimplePath) {
      testedForNull.add(test.getExpression());
    }
    return super.visitIsNullPredicate(test);
  }

  private void note(SqmPath<?> path) {
    followed.add(path);
    for (SqmPath<?> at = path;
        at != null;
        at = at instanceof SqmTreatedPath<?, ?> treated ? treated.getWrappedPath() : at.getLhs()) {
      if (at instanceof SqmFrom) {
        read.add(at.getNavigablePath());
      } else if (seen.add(at) && at instanceof SqmFunctionPath<?> call) {
        visitFunction(call.getFunction());
      }
    }
  }
}
