/** The cab's displays: a page for a browser, and a line for a terminal. */
@NullMarked
package io.speedhold.cab.internal.display;

import org.jspecify.annotations.NullMarked;
