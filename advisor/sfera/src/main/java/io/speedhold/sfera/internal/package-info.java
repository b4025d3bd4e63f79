/**
 * SFERA 4.00 (UIC IRS 90940) messages, to and from the model. They are read leniently and written
 * strictly.
 */
@NullMarked
package io.speedhold.sfera.internal;

import org.jspecify.annotations.NullMarked;
