package dev.permittable.demo.model;

import dev.permittable.acl.spring.data.Restricted;
import dev.permittable.acl.spring.data.Unrestricted;
import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

/** The queries say nothing of permissions; the annotations make the database apply them. */
@Restricted("articles#show")
public interface ArticleRepository extends JpaRepository<Article, Long> {
  /** An empty text matches every article, and the category 0 every category. */
  @Restricted("articles#show")
  @Query(
      """
      select a from Article a
      where (:category = 0 or a.category.id = :category)
        and (locate(lower(:text), lower(a.title)) > 0 or locate(lower(:text), lower(a.body)) > 0)
      """)
  Page<Article> search(String text, long category, Pageable page);

  /** Needs this route as well as that of the method it calls. */
  @Restricted("articles#edit")
  default Page<Article> searchEditable(String text, long category, Pageable page) {
    return search(text, category, page);
  }

  /** Loads the article of a request's path, which the handler's guard has checked. */
  @Override
  @Unrestricted
  Optional<Article> findById(Long id);
}
