package dev.permittable.demo.web;

import dev.permittable.demo.model.Article;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** The guard refuses a post that holds a field the actor may not write; an absent one is null. */
public record ArticleForm(
    @NotBlank(message = "Give the article a title.")
        @Size(max = 120, message = "Keep the title to 120 characters.")
        String title,
    @NotBlank(message = "Write some text.")
        @Size(max = 10_000, message = "Keep the text to 10,000 characters.")
        String body,
    @Nullable Boolean featured,
    @Nullable Boolean locked) {

  static ArticleForm of(Article article) {
    return new ArticleForm(
        article.getTitle(), article.getBody(), article.isFeatured(), article.isLocked());
  }

  void applyTo(Article article) {
    article.rewrite(title.strip(), body.strip());
    if (featured != null) {
      article.setFeatured(featured);
    }
    if (locked != null) {
      article.setLocked(locked);
    }
  }
}
