package dev.permittable.example.web;

import dev.permittable.example.model.Named;
import jakarta.persistence.EntityManager;
import org.jspecify.annotations.Nullable;
import org.mapstruct.TargetType;
import org.springframework.stereotype.Component;

/** Turns ids into references, and back. */
@Component
class IdMapper {
  private final EntityManager entityManager;

  IdMapper(EntityManager entityManager) {
    this.entityManager = entityManager;
  }

  <T extends Named> T toEntity(Long id, @TargetType Class<T> type) {
    return entityManager.getReference(type, id);
  }

  @Nullable Long toId(Named entity) {
    return entity.getId();
  }
}
