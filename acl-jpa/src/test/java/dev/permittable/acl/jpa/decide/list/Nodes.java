package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;
import java.util.Objects;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** For each kind of id a tree, whose nodes are also subjects and own each other. */
final class Nodes {
  static final String OPEN = "nodes#open";
  static final String CLOSED = "nodes#closed";
  static final String INHERITED = "nodes#inherited";

  private Nodes() {}

  @Embeddable
  record Pair(String code, int part) implements Serializable {}

  static class PairClass implements Serializable {
    String code;
    int part;

    @Override
    public boolean equals(Object other) {
      return other instanceof PairClass that && code.equals(that.code) && part == that.part;
    }

    @Override
    public int hashCode() {
      return Objects.hash(code, part);
    }
  }

  @MappedSuperclass
  @Permitted
  @Permittable(
      parent = "parent",
      masks = {
        @Mask(route = OPEN, everyone = ALLOW),
        @Mask(route = CLOSED, everyone = DENY, owner = "owner"),
        @Mask(route = INHERITED)
      })
  abstract static class Node {}

  @Entity(name = "LongNode")
  static class LongNode extends Node {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    LongNode parent;

    @ManyToOne(fetch = LAZY)
    LongNode owner;
  }

  @Entity(name = "IntegerNode")
  static class IntegerNode extends Node {
    @Id Integer id;

    @ManyToOne(fetch = LAZY)
    IntegerNode parent;

    @ManyToOne(fetch = LAZY)
    IntegerNode owner;
  }

  @Entity(name = "UuidNode")
  static class UuidNode extends Node {
    @Id UUID id;

    @ManyToOne(fetch = LAZY)
    UuidNode parent;

    @ManyToOne(fetch = LAZY)
    UuidNode owner;
  }

  @Entity(name = "BinaryUuidNode")
  static class BinaryUuidNode extends Node {
    @Id
    @JdbcTypeCode(SqlTypes.BINARY)
    @Column(length = 16)
    UUID id;

    @ManyToOne(fetch = LAZY)
    BinaryUuidNode parent;

    @ManyToOne(fetch = LAZY)
    BinaryUuidNode owner;
  }

  @Entity(name = "TextUuidNode")
  static class TextUuidNode extends Node {
    @Id
    @JdbcTypeCode(SqlTypes.CHAR)
    @Column(length = 36)
    UUID id;

    @ManyToOne(fetch = LAZY)
    TextUuidNode parent;

    @ManyToOne(fetch = LAZY)
    TextUuidNode owner;
  }

  @Entity(name = "TextNode")
  static class TextNode extends Node {
    @Id String id;

    @ManyToOne(fetch = LAZY)
    TextNode parent;

    @ManyToOne(fetch = LAZY)
    TextNode owner;
  }

  @Entity(name = "EmbeddedNode")
  static class EmbeddedNode extends Node {
    @EmbeddedId Pair id;

    @ManyToOne(fetch = LAZY)
    EmbeddedNode parent;

    @ManyToOne(fetch = LAZY)
    EmbeddedNode owner;
  }

  @Entity(name = "IdClassNode")
  @IdClass(PairClass.class)
  static class IdClassNode extends Node {
    @Id String code;
    @Id int part;

    @ManyToOne(fetch = LAZY)
    IdClassNode parent;

    @ManyToOne(fetch = LAZY)
    IdClassNode owner;
  }

  @Entity(name = "Leaf")
  @Permittable(parent = "node", masks = @Mask(route = INHERITED))
  static class Leaf {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    IdClassNode node;
  }
}
