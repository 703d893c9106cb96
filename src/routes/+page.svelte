<h1>OCTA</h1>
