package dev.permittable.acl.spring.guard.town;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Set;

/** Its author may write the title and the meta, and an editor everything. */
@Entity
@Permittable(
    policy = Story.Editing.class,
    masks = {
      @Mask(route = "stories#show", allow = "role:reader", owner = "author"),
      @Mask(
          route = {"stories#edit", "stories#destroy"},
          owner = "author"),
      @Mask(route = "stories#create", allow = "role:reader"),
      @Mask(route = "stories#curate", implies = "stories#edit")
    })
public class Story {
  public enum Stage {
    DRAFT,
    LIVE
  }

  @Embeddable
  public static class Meta {
    String summary;

    @ManyToOne(cascade = CascadeType.MERGE)
    Member reviewer;

    public String getSummary() {
      return summary;
    }

    public void setSummary(String summary) {
      this.summary = summary;
    }

    public Member getReviewer() {
      return reviewer;
    }

    public void setReviewer(Member reviewer) {
      this.reviewer = reviewer;
    }
  }

  @Embeddable
  public static class Listing {
    public String keyword;
    public Integer weight;
  }

  public static class Editing implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on("stories#edit", "stories#create")
          .writable(Fields.only("title", "meta"))
          .writable(Fields.allExcept(), Rules.hasRole("editor"));
      routes.register(Rules.signedIn().named("member"));
    }
  }

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  Long id;

  @Version public Integer version;
  String title;
  @Embedded Meta meta = new Meta();
  boolean featured;
  boolean isPinned;
  @ManyToOne Member author;

  @Enumerated(EnumType.STRING)
  Stage stage = Stage.DRAFT;

  @ElementCollection(fetch = FetchType.EAGER)
  Set<String> tags = new HashSet<>();

  public BigDecimal listPrice;
  public Instant createdAt = Instant.now();

  @JsonProperty("promo")
  @JsonAlias("coupon")
  public String promoCode;

  @JsonUnwrapped(prefix = "seo_")
  @Embedded
  public Listing listing;

  @JsonFormat(pattern = "yyyy-MM-dd HH:mm")
  public LocalDateTime dueAt;

  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public int views;

  /** Writes an attribute under another name. */
  public void setPromoted(boolean promoted) {
    this.featured = promoted;
  }

  public Long getId() {
    return id;
  }

  public void setId(Long id) {
    this.id = id;
  }

  public String getTitle() {
    return title;
  }

  public void setTitle(String title) {
    this.title = title;
  }

  public Meta getMeta() {
    return meta;
  }

  public void setMeta(Meta meta) {
    this.meta = meta;
  }

  public boolean isFeatured() {
    return featured;
  }

  public void setFeatured(boolean featured) {
    this.featured = featured;
  }

  public boolean isPinned() {
    return isPinned;
  }

  public void setPinned(boolean pinned) {
    this.isPinned = pinned;
  }

  public Member getAuthor() {
    return author;
  }

  public void setAuthor(Member author) {
    this.author = author;
  }

  public Stage getStage() {
    return stage;
  }

  public void setStage(Stage stage) {
    this.stage = stage;
  }

  public Set<String> getTags() {
    return tags;
  }

  public void setTags(Set<String> tags) {
    this.tags = tags;
  }
}
