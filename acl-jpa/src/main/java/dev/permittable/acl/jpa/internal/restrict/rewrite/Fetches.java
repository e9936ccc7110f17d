package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.metamodel.Attribute;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.graph.AttributeNode;
import org.hibernate.graph.Graph;
import org.hibernate.graph.SubGraph;
import org.hibernate.graph.spi.AppliedGraph;
import org.hibernate.metamodel.CollectionClassification;
import org.hibernate.metamodel.model.domain.PluralPersistentAttribute;
import org.hibernate.query.spi.DomainQueryExecutionContext;
import org.hibernate.query.sqm.tree.domain.SqmTreatedPath;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmRoot;

/** What one run of a query loads with its rows, by fetch joins or a graph. */
final class Fetches {
  private final Survey survey;

  private final List<Attribute<?, ?>> graph = new ArrayList<>();

  /** The same by their paths from the result, each name after a dot. */
  private final List<String> graphPaths = new ArrayList<>();

  private boolean nestsCollection;

  Fetches(Survey survey, DomainQueryExecutionContext run) {
    this.survey = survey;

    AppliedGraph applied = run.getQueryOptions().getAppliedGraph();
    Stream.ofNullable(applied == null ? null : applied.getGraph())
        .forEach(whole -> collect(whole, ""));
  }

  private void collect(Graph<?> part, String above) {
    for (AttributeNode<?> node : part.getAttributeNodeList()) {
      graph.add(node.getAttributeDescriptor());
      String path = above + '.' + graph.get(graph.size() - 1).getName();
      graphPaths.add(path);
      nestsCollection |= part instanceof SubGraph && graph.get(graph.size() - 1).isCollection();
      node.getSubGraphs().values().forEach(inner -> collect(inner, path));
      node.getKeySubGraphs().values().forEach(inner -> collect(inner, path));
    }
    LateBound.call(part, "getTreatedSubgraphs")
        .ifPresent(
            bySubclass ->
                ((Map<?, ?>) bySubclass).values().forEach(each -> collect((Graph<?>) each, above)));
  }

  /** The attributes that are loaded whether what they hold is hidden or not. */
  Stream<Attribute<?, ?>> unfiltered() {
    return Stream.concat(survey.leftFetched.stream(), graph.stream());
  }

  /**
   * Whether Hibernate 7.4 must cut the page out in memory, as Hibernate 6 always does beside a
   * fetched collection. It does so for the plain query if the order reads a path. Its paging in SQL
   * cuts a collection short if the order has a subquery or the graph reaches it through a join of
   * the query, and does that or loses a filtered table if a join follows no association.
   *
   * @param streams whether the result is read row by row
   */
  boolean needPagingInMemory(boolean streams) {
    boolean byJoin = survey.fetched.stream().anyMatch(Attribute::isCollection);
    if (survey.sortsIndirectly || plainJoins().stream().anyMatch(this::leadsToCollection)) {
      return byJoin || graph.stream().anyMatch(Attribute::isCollection);
    }
    for (QueryBlock block : survey.blocks) {
      if (byJoin && block.role == QueryBlock.Role.RESULT && block.hasOrderedJoins()) {
        if (streams && block.hasLimit()) {
          throw Unfilterable.because(
              "it streams a fetched collection beside a join of an entity, with a limit in its text",
              "use setFirstResult and setMaxResults");
        }
        return true;
      }
    }
    return false;
  }

  /**
   * Whether that paging would drop what keeps the rows of other subclasses, or softly deleted ones,
   * out of a root whose table has hidden rows.
   */
  boolean loseRestrictionOfRoot(HiddenRows hidden) {
    return hasCollection()
        && survey.blocks.stream()
            .filter(block -> block.role == QueryBlock.Role.RESULT)
            .flatMap(block -> block.froms.stream())
            .filter(from -> from instanceof SqmRoot && Nodes.isEntity(from))
            .anyMatch(
                root ->
                    hidden.mayInclude(hidden.rootClassOf(Nodes.typeOf(root)))
                        && hidden.mappings().sharesTable(root));
  }

  /** The graph could not use a filtered join, and a second one would repeat a bag's elements. */
  void requireNoJoinedBag(HiddenRows hidden) {
    for (Attribute<?, ?> joined :
        survey.attributesOf(from -> isPlainJoin(from) && isInGraph(from))) {
      if (graph.contains(joined)
          && joined instanceof PluralPersistentAttribute<?, ?, ?> many
          && isBag(many)
          && hidden.mayInclude(many.getElementType().getJavaType())) {
        throw Unfilterable.because(
            "it joins the list " + joined.getName() + ", which its graph also loads",
            "test the elements in a subquery");
      }
    }
  }

  /** JPA's metamodel calls a bag a list if its field is one. */
  private static boolean isBag(PluralPersistentAttribute<?, ?, ?> many) {
    CollectionClassification kind = many.getCollectionClassification();
    return kind == CollectionClassification.BAG
        || (kind == CollectionClassification.LIST
            && !(many.getJavaMember() instanceof AnnotatedElement member
                && member.isAnnotationPresent(OrderColumn.class)));
  }

  private boolean leadsToCollection(Attribute<?, ?> joined) {
    return !joined.isCollection() && graph.contains(joined) && nestsCollection;
  }

  private List<Attribute<?, ?>> plainJoins() {
    return survey.attributesOf(Fetches::isPlainJoin);
  }

  private static boolean isPlainJoin(SqmFrom<?, ?> from) {
    return from instanceof SqmAttributeJoin
        && !(from instanceof SqmTreatedPath)
        && !Nodes.isFetched(from);
  }

  /** The result may be any entity on the way to the join, so the end of its path is compared. */
  private boolean isInGraph(SqmFrom<?, ?> join) {
    StringBuilder path = new StringBuilder();
    for (From<?, ?> at = join;
        at instanceof Join<?, ?> step && step.getAttribute() != null;
        at = step.getParent()) {
      path.insert(0, '.' + step.getAttribute().getName());
    }
    return graphPaths.stream().anyMatch(path.toString()::endsWith);
  }

  boolean hasCollection() {
    return Stream.concat(survey.fetched.stream(), graph.stream()).anyMatch(Attribute::isCollection);
  }
}
