package dev.permittable.acl.spring.guard.town;

import org.springframework.data.jpa.repository.JpaRepository;

public interface Owners extends JpaRepository<Owner, Long> {}
